with rates as (
    select * from {{ ref('stg_rates') }}
    where kind = 'rates'
),

projected as (
    select distinct year, age_group, ethnic_group from {{ ref('fct_population_projection') }}
    where exists (select 1 from rates)
),

{{ rates_in_cells() }}
