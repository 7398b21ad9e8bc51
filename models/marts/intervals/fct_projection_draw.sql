{{ config(materialized='view') }}

select
    people.scenario,
    draws.draw,
    people.year,
    people.zone_code,
    people.age_group,
    people.population * exp(
        draws.national_error
        + draws.path_weight * paths.path_error
        + draws.age_weight * ages.age_error
        + draws.base_weight * ages.base_error
    ) as population,
    'simulated' as basis
from {{ local(ref('factor_draw_population')) }} as people
inner join {{ local(ref('factor_draw_year')) }} as draws
    on people.year = draws.year and people.age_group = draws.age_group
inner join {{ local(ref('factor_draw_path')) }} as paths
    on draws.pair = paths.pair and people.year = paths.year and people.zone_code = paths.zone_code
inner join {{ local(ref('factor_draw_age')) }} as ages
    on draws.pair = ages.pair and people.zone_code = ages.zone_code and people.age_group = ages.age_group
