with areas as (
    select scenario, year, zone_code, age_group, sex, sum(population) as people, min(population) as fewest
    from {{ checked_rows(ref('fct_small_area_projection')) }}
    group by all
    union all by name
    select scenario, year, zone_code, 'any' as age_group, 'any' as sex, sum(population) as people
    from {{ ref('fct_small_area_total') }}
    group by all
    union all by name
    select scenario, year, zone_code, 'households' as age_group, 'any' as sex, sum(households) as people
    from {{ ref('fct_small_area_household') }}
    group by all
),

zones as (
    select scenario, year, zone_code, age_group, sex, sum(population) as people
    from {{ ref('fct_population_projection') }}
    group by all
    union all
    select scenario, year, zone_code, 'any' as age_group, 'any' as sex, sum(population) as people
    from {{ ref('fct_population_projection') }}
    group by all
    union all
    select scenario, year, zone_code, 'households' as age_group, 'any' as sex, households as people
    from {{ ref('fct_household_projection') }}
)

select areas.*, zones.people as in_zone
from areas
left join zones using (scenario, year, zone_code, age_group, sex)
where not coalesce(abs(areas.people - zones.people) <= 1e-6 + 1e-9 * zones.people, false) or areas.fewest < 0
