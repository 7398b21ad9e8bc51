from typing import Any

from ravenstein.pipeline.evidence import load_evidence
from ravenstein.pipeline.validation import validate


def model(dbt: Any, session: Any) -> Any:
    """Errors on hidden tables, and the intervals calibrated on them."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    return validate(load_evidence(*tables, dbt.ref("int_population"), dbt.ref("raw_settings")))
