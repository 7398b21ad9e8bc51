-- The accounts of everyone over a threshold are built from cohorts. They must start and end at the projection's ages.
with by_age as (
    select scenario, year, zone_code, age_group, sum(population) as population
    from {{ ref('fct_population_projection') }}
    where age_group != 'all'
    group by all
),

people as (
    select
        scenario,
        year,
        zone_code,
        regexp_extract(age_group, '[0-9]+')::integer as threshold_age,
        sum(population) over (partition by scenario, year, zone_code order by threshold_age desc) as population
    from by_age
)

select accounts.*
from {{ ref('fct_ageing_in_place') }} as accounts
inner join people as at_end using (scenario, year, zone_code, threshold_age)
inner join people as at_start
    on
        accounts.scenario = at_start.scenario
        and accounts.zone_code = at_start.zone_code
        and accounts.threshold_age = at_start.threshold_age
        and accounts.year - accounts.interval_years = at_start.year
where
    accounts.basis = 'projected'
    and abs(accounts.initial_population - at_start.population) + abs(accounts.final_population - at_end.population)
    > 1e-6 + 1e-9 * (at_start.population + at_end.population)
