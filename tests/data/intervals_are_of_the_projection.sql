-- Every zone of every scenario has an interval, if any has, and it is around the people that were projected.
with projected as (
    select scenario, year, zone_code, population from {{ ref('fct_projection_summary') }}
    semi join {{ ref('stg_projection') }} as settings on method = settings.projection_method
    where exists (select 1 from {{ ref('fct_interval_basis') }})
),

intervals as (
    select * from {{ ref('fct_scenario_interval') }}
    where age_group = 'all'
)

select intervals.*, projected.population as projected_population
from projected
full join intervals using (scenario, year, zone_code)
where (
    abs(intervals.population - projected.population) <= 1e-6 + 1e-9 * projected.population
    and intervals.population_lower between 0 and intervals.population_upper
    and isfinite(intervals.population_upper)
) is not true
