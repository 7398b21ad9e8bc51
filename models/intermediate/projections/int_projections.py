from typing import Any

from ravenstein.pipeline.projections.runs import project
from ravenstein.pipeline.rates.stored import StoredRates
from ravenstein.pipeline.results import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Every scenario and method, with intervals, from the stored rates."""
    stored = StoredRates(
        base=dbt.ref("fct_projection_base"),
        by_zone=dbt.ref("fct_projection_rate").union(dbt.ref("fct_scenario_rate")),
        by_corridor=dbt.ref("fct_projection_corridor_rate"),
        volatilities=dbt.ref("fct_projection_volatility"),
        zones=dbt.ref("dim_zone"),
    )
    results = project(stored, dbt.ref("fct_account"), dbt.ref("raw_settings"), dbt.ref("raw_scenarios"))
    return hand_over(session, dbt.this, results)
