with steps as (
    select * from {{ ref('int_scenario_steps') }}
    where is_in_plan_period
)

select
    zone_code,
    year,
    scenario as measure,
    new_dwellings / interval_years as dwellings_per_year,
    'projected' as basis,
    'the growth in the dwellings that its households need' as rests_on
from steps
where new_dwellings is not null
union all
select
    method.zone_code,
    coalesce(steps.year, method.year) as year,
    'standard_method' as measure,
    method.dwellings_per_year,
    'estimated' as basis,
    method.rests_on
from {{ ref('int_standard_method') }} as method
left join steps on method.zone_code = steps.zone_code and steps.scenario = 'principal'
