from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.estimation.validation import loglinear_models


def model(dbt: Any, session: Any) -> Any:
    """Hierarchical log-linear models of each table by corridor."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("stg_settings"))
    return side_analysis(session, dbt.this, loglinear_models, evidence, None)
