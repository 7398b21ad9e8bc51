from typing import Any

from ravenstein.pipeline.accounts import cohort_events
from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.rates.inputs import DemographicInputs


def model(dbt: Any, session: Any) -> Any:
    """Each cohort's populations and events over past periods."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    people, events = dbt.ref("int_whole_population"), dbt.ref("int_whole_events")
    inputs = DemographicInputs(flows, people, events, dbt.ref("dim_zone"), dbt.ref("int_census_periods"))
    return side_analysis(session, dbt.this, cohort_events, inputs, inputs.without_people)
