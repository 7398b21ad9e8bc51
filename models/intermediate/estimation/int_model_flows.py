from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.estimation.validation import model_flows
from ravenstein.pipeline.tables import column


def model(dbt: Any, session: Any) -> Any:
    """Flows under each of the four models of Raymer et al."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("stg_settings"))
    fit = partial(model_flows, years=column(dbt.ref("int_flow_years"), "year"))
    return side_analysis(session, dbt.this, fit, evidence, None)
