from typing import Any

from ravenstein.pipeline.evidence import load_evidence
from ravenstein.pipeline.forecasts import forecast_flows


def model(dbt: Any, session: Any) -> Any:
    """Rolling back-tests of every method, and the recommended forecast."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_population"), dbt.ref("raw_settings"))
    return forecast_flows(evidence, dbt.ref("int_population"), dbt.ref("int_distances"), dbt.ref("fct_level_break"))
