from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.forecasts import forecast_flows
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Rolling back-tests of every method, and the recommended forecast."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    results = forecast_flows(
        evidence, dbt.ref("int_whole_population"), dbt.ref("int_distances"), dbt.ref("fct_level_break")
    )
    return hand_over(session, dbt.this, results)
