from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.projections.group_backtests import group_backtests
from ravenstein.pipeline.rates.inputs import DemographicInputs


def model(dbt: Any, session: Any) -> Any:
    """The ethnic groups, projected again from earlier counts of them."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    periods, rules = dbt.ref("int_census_periods"), dbt.ref("raw_group_rules")
    inputs = DemographicInputs(evidence, *counts, dbt.ref("dim_zone"), periods, *details, rules)
    return group_backtests(inputs, dbt.ref("raw_projection"))
