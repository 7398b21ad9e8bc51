-- From one published population to the next, by the components and the corrections that have a reason.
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

corrections as (
    select scenario, year, zone_code, sum(people) as people from {{ ref('fct_projection_correction') }}
    group by all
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
left join corrections
    on
        steps.scenario = corrections.scenario
        and steps.zone_code = corrections.zone_code
        and steps.year = corrections.year
where (
    abs(at_start.population + steps.change + coalesce(corrections.people, 0) - at_end.population)
    + abs(steps.correction - coalesce(corrections.people, 0))
    + abs(steps.initial_population - at_start.population)
    + abs(steps.final_population - at_end.population)
    <= 1e-6 + 1e-9 * (at_start.population + at_end.population)
) is not true
