-- Each scenario's steps, with the stocks at their ends and the changes over them.
with totals as (
    select scenario, year, zone_code, sum(population) as population
    from {{ ref('fct_population_projection') }}
    group by all
),

moves as (
    select
        scenario,
        year,
        zone_code,
        sum(in_flow) as in_flow,
        sum(out_flow) as out_flow,
        sum(immigration) as immigration,
        sum(emigration) as emigration
    from {{ ref('fct_projection_component') }}
    group by all
),

steering as (
    select scenario, year, zone_code, sum(people) as people from {{ ref('fct_projection_correction') }}
    where reason = 'steering'
    group by all
),

steps as (
    select
        totals.*,
        lag(totals.year) over series as from_year,
        totals.year - from_year as interval_years,
        homes.households,
        labour.jobs_supported,
        homes.dwellings_needed,
        totals.population - lag(totals.population) over series as new_people,
        homes.households - lag(homes.households) over series as new_households,
        homes.dwellings_needed - lag(homes.dwellings_needed) over series as new_dwellings,
        labour.jobs_supported - lag(labour.jobs_supported) over series as new_jobs,
        moves.* exclude (scenario, year, zone_code),
        steering.people as steering
    from totals
    left join {{ ref('fct_household_projection') }} as homes using (scenario, year, zone_code)
    left join {{ ref('fct_labour_projection') }} as labour using (scenario, year, zone_code)
    left join moves using (scenario, year, zone_code)
    left join steering using (scenario, year, zone_code)
    window series as (partition by totals.scenario, totals.zone_code order by totals.year)
)

select
    steps.*,
    coalesce(steps.year > plan_period.from_year and steps.from_year < plan_period.to_year, true) as is_in_plan_period
from steps
cross join {{ ref('stg_plan_period') }} as plan_period
where steps.from_year is not null
