-- Everyone is in a household or is communal, and there are no more households than people in them.
with people as (
    select scenario, year, zone_code, sum(population) as population
    from {{ ref('fct_population_projection') }}
    where exists (select 1 from {{ ref('fct_household_projection') }})
    group by all
)

select people.*, homes.households, homes.household_population, homes.communal_population
from people
left join {{ ref('fct_household_projection') }} as homes using (scenario, year, zone_code)
where (
    abs(homes.household_population + homes.communal_population - people.population) <= 1e-6 + 1e-9 * people.population
    and homes.households <= homes.household_population + 1e-6
) is not true
