from typing import Any

from ravenstein.pipeline.projections.running import project
from ravenstein.pipeline.projections.stored import load_projector
from ravenstein.pipeline.rates.inputs import projection_settings
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Every scenario, from the stored rates."""
    marts = {
        "dim_zone": dbt.ref("dim_zone"),
        "fct_projection_base": dbt.ref("fct_projection_base"),
        "fct_projection_rate": dbt.ref("fct_projection_rate"),
        "fct_scenario_rate": dbt.ref("fct_scenario_rate"),
        "fct_projection_corridor_rate": dbt.ref("fct_projection_corridor_rate"),
        "fct_special_population": dbt.ref("fct_special_population"),
        "fct_group_rule": dbt.ref("fct_group_rule"),
        "fct_household_rate": dbt.ref("fct_household_rate"),
        "fct_occupancy": dbt.ref("fct_occupancy"),
        "fct_dwelling_stock": dbt.ref("fct_dwelling_stock"),
        "fct_counted_household_rate": dbt.ref("fct_counted_household_rate"),
        "fct_activity_rate": dbt.ref("fct_activity_rate"),
        "fct_labour_market": dbt.ref("fct_labour_market"),
        "fct_method_weight": dbt.ref("fct_method_weight"),
        "fct_account": dbt.ref("fct_account"),
        "fct_reference_projection": dbt.ref("fct_reference_projection"),
    }
    settings = projection_settings(dbt.ref("stg_projection"))
    projector = load_projector(marts.__getitem__, settings, outside=dbt.ref("fct_outside_population"))
    return hand_over(session, dbt.this, project(projector, dbt.ref("stg_scenarios")))
