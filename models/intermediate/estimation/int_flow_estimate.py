from typing import Any

from ravenstein.pipeline.estimate import estimate_flows
from ravenstein.pipeline.evidence import load_evidence
from ravenstein.pipeline.frames import study_of


def model(dbt: Any, session: Any) -> Any:
    """Each year's fitted factors, with how the fit went and what it changed."""
    evidence = load_evidence(dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members"))
    return estimate_flows(evidence, study_of(dbt.ref("raw_settings")))
