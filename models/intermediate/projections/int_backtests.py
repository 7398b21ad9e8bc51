from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.vintages import StoredVintages
from ravenstein.pipeline.projections.backtests import run_backtests
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Every method, run again from earlier base years."""
    vintages = dbt.ref("int_flow_factors"), dbt.ref("int_flow_vintages")
    flows = StoredVintages.open(*vintages, dbt.ref("int_flow_corridors"), dbt.ref("int_flow_members"))
    counts = dbt.ref("int_fine_population"), dbt.ref("int_whole_events")
    details = dbt.ref("stg_ages"), dbt.ref("int_flow_age_profiles"), dbt.ref("int_special_people")
    inputs = DemographicInputs(
        flows,
        *counts,
        dbt.ref("dim_zone"),
        dbt.ref("int_census_periods"),
        *details,
        outside=dbt.ref("int_outside_counts"),
    )
    run = partial(run_backtests, accounts=dbt.ref("fct_account"), settings=dbt.ref("stg_projection"))
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, run, inputs, inputs.without_people))
