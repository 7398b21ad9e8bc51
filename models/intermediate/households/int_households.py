from typing import Any

from ravenstein.pipeline.households import household_rates
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """The rates that turn people into households and dwellings."""
    people = dbt.ref("int_fine_population"), dbt.ref("int_whole_events"), dbt.ref("dim_zone")
    outside = dbt.ref("int_outside_counts")
    inputs = DemographicInputs(None, *people, dbt.ref("int_census_periods"), dbt.ref("stg_ages"), outside=outside)
    rates = household_rates(
        inputs,
        dbt.ref("int_household_counts"),
        dbt.ref("stg_projection"),
        types=dbt.ref("int_household_type_counts"),
        references=dbt.ref("int_reference_people"),
        lent=dbt.ref("stg_lent_homes"),
    )
    return hand_over(session, dbt.this, rates)
