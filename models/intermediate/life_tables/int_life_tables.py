from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.life_tables import life_tables
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Single-region and multiregional life tables."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    space = dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members")
    flows = StoredVintages.open(*vintages, *space, dbt.ref("int_five_year_transitions"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    ages = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles")
    inputs = DemographicInputs(flows, *counts, dbt.ref("dim_zone"), dbt.ref("int_census_periods"), *ages)
    make = partial(life_tables, settings=dbt.ref("stg_base_year"))
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, make, inputs, inputs.without_people))
