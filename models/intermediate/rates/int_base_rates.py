from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rates.storing import base_rates
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """The population and the rates that projections start from."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    periods, rules = dbt.ref("int_census_periods"), dbt.ref("raw_group_rules")
    inputs = DemographicInputs(evidence, *counts, dbt.ref("dim_zone"), periods, *details, rules)
    return hand_over(session, dbt.this, base_rates(inputs, dbt.ref("raw_projection"), dbt.ref("raw_rate_years")))
