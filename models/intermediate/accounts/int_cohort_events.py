from typing import Any

from ravenstein.pipeline.accounts import cohort_events
from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.rates.inputs import DemographicInputs


def model(dbt: Any, session: Any) -> Any:
    """Each cohort's populations and events over past periods."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    people, events = dbt.ref("int_whole_population"), dbt.ref("int_whole_events")
    inputs = DemographicInputs(evidence, people, events, dbt.ref("dim_zone"), dbt.ref("int_census_periods"))
    return cohort_events(inputs)
