with rates as (
    select * from {{ ref('stg_rates') }}
    where kind = 'rates' and replace(lower(name), ' ', '_') = 'labour_force'
),

cells as (
    select distinct year, published_age_group as age_group, ethnic_group from {{ ref('fct_projection_base') }}
    where exists (select 1 from rates)
),

-- From the base year until the rates stop changing.
projected as (
    select
        unnest(range(year, greatest(year, (select max(rates.year) from rates)) + 1))::integer as year,
        age_group,
        ethnic_group
    from cells
),

{{ rates_in_cells() }}
