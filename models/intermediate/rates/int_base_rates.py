from typing import Any

from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rates.storing import base_rates
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """The population and the rates that projections start from."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    periods, rules = dbt.ref("int_census_periods"), dbt.ref("stg_group_rules")
    inputs = DemographicInputs(
        flows, *counts, dbt.ref("dim_zone"), periods, *details, rules, outside=dbt.ref("int_outside_counts")
    )
    return hand_over(session, dbt.this, base_rates(inputs, dbt.ref("stg_projection"), dbt.ref("stg_rate_years")))
