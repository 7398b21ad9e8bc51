from typing import Any

from ravenstein.pipeline.cohort_events import cohort_events
from ravenstein.pipeline.demographic_inputs import DemographicInputs
from ravenstein.pipeline.evidence import load_evidence


def model(dbt: Any, session: Any) -> Any:
    """Each cohort's populations and events over past periods."""
    people, tables = dbt.ref("fct_population"), (dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"))
    flows = load_evidence(*tables, dbt.ref("int_flow_members"), people, dbt.ref("raw_settings"))
    inputs = DemographicInputs(
        flows, people, dbt.ref("fct_vital_event"), dbt.ref("dim_zone"), dbt.ref("int_census_periods")
    )
    return cohort_events(inputs)
