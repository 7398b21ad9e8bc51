from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.forecasts import forecast_flows
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Rolling back-tests of every method, and the recommended forecast."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    forecast = partial(
        forecast_flows,
        population=dbt.ref("int_whole_population"),
        distances=dbt.ref("int_distances"),
        breaks=dbt.ref("fct_level_break"),
    )
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, forecast, flows, None))
