with years as (
    select distinct year from {{ ref('int_coverage') }}
    where kind not in ('projection', 'dwellings')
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
    flow_years.source_id as control_source_id
from years
left join flow_years on years.year = flow_years.year
left join population_years on years.year = population_years.year
order by years.year
