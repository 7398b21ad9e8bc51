from typing import Any

from ravenstein.pipeline.small_areas.running import ZoneResults, project_small_areas
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Every scenario's zones, divided among their small areas."""
    cell = "zone_code, age_group, sex"
    people = dbt.ref("fct_population_projection").aggregate(
        f"scenario, year, {cell}, sum(population order by ethnic_group) as population"
    )
    arrivals = dbt.ref("fct_projection_component").filter("scenario = 'principal'")
    of_zones = ZoneResults(
        people,
        dbt.ref("int_projected_reference_persons"),
        dbt.ref("int_projected_households"),
        arrivals.aggregate(f"{cell}, arg_min(in_flow + immigration, year) as people"),
    )
    areas, counts = dbt.ref("dim_small_area"), dbt.ref("fct_small_area_count")
    results = project_small_areas(areas, counts, dbt.ref("dim_zone"), of_zones, dbt.ref("stg_scenarios"))
    return hand_over(session, dbt.this, results)
