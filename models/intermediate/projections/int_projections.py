from typing import Any

from ravenstein.pipeline.projections.projector import Projector
from ravenstein.pipeline.projections.runs import project
from ravenstein.pipeline.rates.settings import projection_settings
from ravenstein.pipeline.rates.stored import StoredRates
from ravenstein.pipeline.results import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Every scenario and method, from the stored rates."""
    stored = StoredRates(
        base=dbt.ref("fct_projection_base"),
        by_zone=dbt.ref("fct_projection_rate").union(dbt.ref("fct_scenario_rate")),
        by_corridor=dbt.ref("fct_projection_corridor_rate"),
        special=dbt.ref("fct_special_population"),
        zones=dbt.ref("dim_zone"),
    )
    settings = projection_settings(dbt.ref("raw_settings"))
    projector = Projector(stored, settings, dbt.ref("fct_account"), dbt.ref("fct_reference_projection"))
    return hand_over(session, dbt.this, project(projector, dbt.ref("raw_scenarios")))
