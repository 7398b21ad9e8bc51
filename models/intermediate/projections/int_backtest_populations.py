from typing import Any

from ravenstein.pipeline.estimation.evidence import load_evidence
from ravenstein.pipeline.projections.backtests import backtests
from ravenstein.pipeline.rates.inputs import DemographicInputs


def model(dbt: Any, session: Any) -> Any:
    """Every method, run again from earlier base years."""
    tables = dbt.ref("int_flow_evidence"), dbt.ref("stg_margins"), dbt.ref("int_flow_members")
    evidence = load_evidence(*tables, dbt.ref("int_whole_population"), dbt.ref("raw_settings"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    inputs = DemographicInputs(evidence, *counts, dbt.ref("dim_zone"), dbt.ref("int_census_periods"), *details)
    return backtests(inputs, dbt.ref("fct_account"), dbt.ref("raw_projection"))
