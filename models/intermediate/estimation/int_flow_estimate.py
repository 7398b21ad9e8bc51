from typing import Any

from ravenstein.pipeline.estimation.estimate import estimate_flows
from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Each year's fitted factors, with how the fit went and what it changed."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("stg_settings"))
    return hand_over(session, dbt.this, estimate_flows(evidence))
