from typing import Any

from ravenstein.pipeline.evidence import load_evidence
from ravenstein.pipeline.frames import column
from ravenstein.pipeline.model_choice import model_flows


def model(dbt: Any, session: Any) -> Any:
    """Flows under each of the four models of Raymer et al."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    given = load_evidence(*tables, dbt.ref("int_population"), dbt.ref("raw_settings"))
    return model_flows(given, column(dbt.ref("int_flow_years"), "year"))
