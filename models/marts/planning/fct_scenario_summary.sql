with steps as (
    select * from {{ ref('int_scenario_steps') }}
    where is_in_plan_period
),

assumed as (
    select * from {{ ref('int_projected_assumptions') }}
    where value is not null
),

periods as (
    select
        scenario,
        zone_code,
        min(from_year) as from_year,
        max(year) as to_year,
        arg_max(population, year) as population,
        sum(new_people) as population_change,
        arg_max(households, year) as households,
        sum(new_households) as households_change,
        sum(new_dwellings) / sum(interval_years) as dwellings_per_year,
        arg_max(jobs_supported, year) as jobs_supported,
        sum(new_jobs) / sum(interval_years) as jobs_per_year,
        sum(in_flow - out_flow + immigration - emigration + coalesce(steering, 0))
        / sum(interval_years) as net_migration_per_year
    from steps
    group by scenario, zone_code
),

plans as (
    select
        periods.scenario,
        periods.zone_code,
        max(assumed.year) as last_year,
        sum(assumed.value) as built,
        avg(assumed.value) filter (assumed.year > periods.from_year) as per_year
    from periods
    inner join assumed using (scenario, zone_code)
    where assumed.assumption = 'homes_planned' and assumed.year <= periods.to_year
    group by all
),

-- At the end of the step in which the plan ends, the homes that no household needs are unfilled.
unfilled as (
    select plans.scenario, plans.zone_code, stocks.value - steps.dwellings_needed as dwellings
    from plans
    inner join steps using (scenario, zone_code)
    inner join assumed as stocks using (scenario, zone_code, year)
    where stocks.assumption = 'dwellings' and plans.last_year between steps.from_year + 1 and steps.year
)

select
    periods.*,
    plans.per_year as planned_per_year,
    case when plans.built > 0 then 100 * (1 - unfilled.dwellings / plans.built) end as plan_filled_pct,
    'projected' as basis
from periods
left join plans using (scenario, zone_code)
left join unfilled using (scenario, zone_code)
