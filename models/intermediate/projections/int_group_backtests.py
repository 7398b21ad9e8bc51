from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.projections.backtests import group_backtests
from ravenstein.pipeline.rates.inputs import DemographicInputs


def model(dbt: Any, session: Any) -> Any:
    """The ethnic groups, projected again from earlier counts of them."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    periods, rules = dbt.ref("int_census_periods"), dbt.ref("stg_group_rules")
    inputs = DemographicInputs(
        flows, *counts, dbt.ref("dim_zone"), periods, *details, rules, outside=dbt.ref("int_outside_counts")
    )
    run = partial(group_backtests, settings=dbt.ref("stg_projection"))
    return side_analysis(session, dbt.this, run, inputs, inputs.without_people)
