with zone_people as (
    select scenario, year, zone_code, age_group, sex, sum(population) as population
    from {{ ref('fct_population_projection') }}
    where exists (select 1 from {{ ref('int_derived_rates') }})
    group by all
),

-- Small areas have no ethnic groups, so they take the zone's rate for all its groups together.
rates as (
    select cells.*, cells.value / zone_people.population as rate
    from {{ ref('int_derived_cells') }} as cells
    inner join zone_people using (scenario, year, zone_code, age_group, sex)
    where zone_people.population > 0
)

select
    scenario,
    rates.name,
    year,
    people.area_code,
    zone_code,
    sum(rates.rate * people.population) as value,
    bool_or(rates.is_pro_rata) as is_pro_rata,
    'projected' as basis
from {{ ref('fct_small_area_projection') }} as people
inner join rates using (scenario, year, zone_code, age_group, sex)
group by all
