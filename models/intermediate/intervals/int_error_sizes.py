from typing import Any

from ravenstein.pipeline.intervals.sizing import size_errors, zone_regions
from ravenstein.pipeline.rates.inputs import projection_settings
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """The size of each kind of error, from the back-tests, and how intervals of such sizes did."""
    regions = zone_regions(dbt.ref("dim_zone"), dbt.ref("bridge_zone_grouping"))
    backtests = dbt.ref("int_backtest_errors"), dbt.ref("int_backtest_populations")
    settings = projection_settings(dbt.ref("stg_projection"))
    return hand_over(session, dbt.this, size_errors(*backtests, regions, settings, dbt.ref("fct_projection_base")))
