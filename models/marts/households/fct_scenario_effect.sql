with totals as (
    select scenario, year, zone_code, sum(population) as population
    from {{ ref('fct_population_projection') }}
    group by all
),

moves as (
    select scenario, year, zone_code, sum(in_flow - out_flow) as net_flow
    from {{ ref('fct_projection_component') }}
    group by all
),

zones as (
    select totals.*, homes.households, moves.net_flow
    from totals
    left join {{ ref('fct_household_projection') }} as homes using (scenario, year, zone_code)
    left join moves using (scenario, year, zone_code)
)

select
    zones.* exclude (net_flow),
    zones.population - principal.population as population_difference,
    zones.households - principal.households as households_difference,
    zones.net_flow - principal.net_flow as net_flow_difference,
    'projected' as basis
from zones
inner join zones as principal using (year, zone_code)
where principal.scenario = 'principal' and zones.scenario != 'principal'
