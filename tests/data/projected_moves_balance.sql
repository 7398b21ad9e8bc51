-- Everyone who moves out moves in somewhere, in every cohort, unless there are external zones to go to.
select scenario, year, age_group, sex, sum(in_flow) as in_flow, sum(out_flow) as out_flow
from {{ ref('fct_projection_component') }}
where
    not exists (
        select 1 from {{ ref('fct_projection_rate') }} as rates
        where rates.component in ('arrivals', 'departures') and rates.rate > 0
        union all
        select 1 from {{ ref('fct_scenario_rate') }} as rates
        where rates.component in ('arrivals', 'departures') and rates.rate > 0
    )
group by scenario, year, age_group, sex
having abs(sum(in_flow - out_flow)) > 1e-6 + 1e-9 * sum(out_flow)
