from typing import Any

from ravenstein.pipeline.demographic_inputs import DemographicInputs
from ravenstein.pipeline.evidence import load_evidence
from ravenstein.pipeline.frames import study_of
from ravenstein.pipeline.life_tables import life_tables


def model(dbt: Any, session: Any) -> Any:
    """Single-region and multiregional life tables."""
    people, tables = dbt.ref("fct_population"), (dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"))
    flows = load_evidence(*tables, dbt.ref("int_flow_members"), people, dbt.ref("raw_settings"))
    inputs = DemographicInputs(
        flows, people, dbt.ref("fct_vital_event"), dbt.ref("dim_zone"), dbt.ref("int_census_periods")
    )
    return life_tables(inputs, study_of(dbt.ref("raw_settings")))
