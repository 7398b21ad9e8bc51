from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.estimation.vintages import fit_vintages
from ravenstein.pipeline.rates.inputs import DemographicInputs, projection_settings
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """The flows, fitted once more for each year that something starts from, on nothing later than that year."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("stg_settings"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    ages = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles")
    inputs = DemographicInputs(None, *counts, dbt.ref("dim_zone"), dbt.ref("int_census_periods"), *ages)
    settings = projection_settings(dbt.ref("stg_projection"))
    return hand_over(session, dbt.this, fit_vintages(evidence, inputs, settings, dbt.ref("stg_rate_years")))
