{# The marts that have years which no source covers. A build of one subject may have only some of them. #}
{% set later_marts = [
    'fct_projection_summary', 'fct_flow_forecast', 'fct_household_rate', 'fct_dwelling_stock',
    'fct_outside_population', 'fct_special_population', 'fct_activity_rate', 'fct_labour_market',
    'fct_small_area_count', 'fct_population_projection', 'fct_labour_projection',
] %}

with years as (
    select year from {{ ref('int_coverage') }}
    union distinct
    select year from {{ ref('int_homes_zoned') }}
    {% for mart in later_marts %}
        union distinct
        select year from {{ ref(mart) }}
    {% endfor %}
),

projected_years as (
    select year from {{ ref('fct_projection_summary') }}
    where year > base_year
    union distinct
    select year from {{ ref('fct_population_projection') }}
    where year > base_year
),

flow_years as (
    select * from {{ ref('int_flow_years') }}
),

population_years as (
    select distinct year from {{ ref('fct_population') }}
)

select
    years.year,
    flow_years.year is not null as has_flows,
    population_years.year is not null as has_population,
    flow_years.measure,
    flow_years.interval_years,
    flow_years.source_id as control_source_id,
    projected_years.year is not null as is_projected
from years
left join flow_years on years.year = flow_years.year
left join population_years on years.year = population_years.year
left join projected_years on years.year = projected_years.year
order by years.year
