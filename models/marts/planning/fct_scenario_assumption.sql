{# Each count over a step, with its name and unit. #}
{% set counts = {
    'in_flow': ('moves_in', 'people a year'),
    'out_flow': ('moves_out', 'people a year'),
    'immigration': ('immigration', 'people a year'),
    'emigration': ('emigration', 'people a year'),
    'steering': ('migration_adjustment', 'people a year'),
    'new_dwellings': ('homes_needed', 'homes a year'),
    'new_jobs': ('jobs', 'jobs a year'),
} %}

with steps as (
    select * from {{ ref('int_scenario_steps') }}
),

by_calendar_year as (
    select * from {{ ref('int_projected_assumptions') }}
    where value is not null and assumption != 'dwellings'
)

select
    steps.scenario,
    steps.zone_code,
    steps.year,
    assumed.assumption,
    sum(assumed.value) / steps.interval_years as value,
    case assumed.assumption
        when 'total_fertility' then 'children per woman'
        when 'homes_planned' then 'homes a year'
        else 'years'
    end as unit,
    'assumed' as basis
from steps
inner join by_calendar_year as assumed
    on
        steps.scenario = assumed.scenario
        and steps.zone_code = assumed.zone_code
        and assumed.year between steps.from_year + 1 and steps.year
group by steps.scenario, steps.zone_code, steps.year, steps.interval_years, assumed.assumption
{% for column, (name, unit) in counts.items() %}
    union all
    select scenario, zone_code, year, '{{ name }}', {{ column }} / interval_years, '{{ unit }}', 'projected'
    from steps
    where {{ column }} is not null
{% endfor %}
