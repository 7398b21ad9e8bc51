-- From one published population to the next, by the components alone. Only a national total may correct them.
with people as (
    select scenario, year, zone_code, sum(population) as population
    from {{ ref('fct_population_projection') }}
    group by all
),

steps as (
    select
        scenario,
        year,
        interval_years,
        zone_code,
        sum(births + in_flow + immigration - deaths - out_flow - emigration) as change,
        sum(correction) as correction,
        sum(initial_population) as initial_population,
        sum(final_population) as final_population
    from {{ ref('fct_projection_component') }}
    group by all
),

held_to_totals as (
    select scenario from {{ ref('raw_scenarios') }}
    where has_totals
)

select steps.*, at_start.population as start_population, at_end.population as end_population
from steps
left join people as at_start
    on
        steps.scenario = at_start.scenario
        and steps.zone_code = at_start.zone_code
        and steps.year - steps.interval_years = at_start.year
left join people as at_end
    on steps.scenario = at_end.scenario and steps.zone_code = at_end.zone_code and steps.year = at_end.year
left join held_to_totals on steps.scenario = held_to_totals.scenario
where (
    abs(
        at_start.population + steps.change + if(held_to_totals.scenario is null, 0, steps.correction)
        - at_end.population
    )
    + abs(steps.initial_population - at_start.population)
    + abs(steps.final_population - at_end.population)
    <= 1e-6 + 1e-9 * (at_start.population + at_end.population)
) is not true
