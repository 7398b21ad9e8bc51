from typing import Any

from ravenstein.pipeline.estimate import estimate_flows
from ravenstein.pipeline.evidence import load_evidence


def model(dbt: Any, session: Any) -> Any:
    """Each year's fitted factors, with how the fit went and what it changed."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    return estimate_flows(load_evidence(*tables, dbt.ref("int_population"), dbt.ref("raw_settings")))
