with zones as (
    select
        scenario,
        year,
        zone_code,
        ln(population / nullif(population_lower, 0)) as below,
        ln(population_upper / nullif(population, 0)) as above
    from {{ ref('fct_projection_interval') }}
    where population > 0
)

-- The zone's error and that of the area's share of it are taken as independent.
select
    scenario,
    year,
    areas.area_code,
    zone_code,
    areas.population,
    areas.population / exp(sqrt(zones.below ^ 2 + areas.log_half_width ^ 2)) as population_lower,
    areas.population * exp(sqrt(zones.above ^ 2 + areas.log_half_width ^ 2)) as population_upper,
    areas.site_population,
    'projected' as basis
from {{ ref('int_small_area_people') }} as areas
left join zones using (scenario, year, zone_code)
