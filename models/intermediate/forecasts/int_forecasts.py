from typing import Any

from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.forecasts import forecast_flows
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Rolling back-tests of every method, and the recommended forecast."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    results = forecast_flows(
        flows, dbt.ref("int_whole_population"), dbt.ref("int_distances"), dbt.ref("fct_level_break")
    )
    return hand_over(session, dbt.this, results)
