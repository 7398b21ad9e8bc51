from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.life_tables import life_tables
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Single-region and multiregional life tables."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    ages = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles")
    inputs = DemographicInputs(evidence, *counts, dbt.ref("dim_zone"), dbt.ref("int_census_periods"), *ages)
    return hand_over(session, dbt.this, life_tables(inputs, dbt.ref("raw_base_year")))
