with tables as (
    select * from {{ ref('stg_tables') }}
),

published_years as (
    select distinct table_id, year as published_year from {{ ref('int_counts_zoned') }}
),

-- Events registered three months late belong three quarters to their year, and one to the year before.
lagged as (
    select
        published_years.*,
        tables.sum_years,
        tables.period_end,
        published_years.published_year - floor(tables.lag_months / 12)::integer - steps.back as event_year,
        abs(1 - steps.back - (tables.lag_months / 12 - floor(tables.lag_months / 12))) as share
    from published_years
    inner join tables on published_years.table_id = tables.table_id
    cross join (values (0), (1)) as steps (back)
),

whole_years as (
    select * from lagged
    where share > 0
    qualify sum(share) over (partition by table_id, event_year) > 1 - 1e-9
),

periods as (
    select
        *,
        coalesce(period_end, max(event_year) over (partition by table_id)) as last_end,
        last_end - floor((last_end - event_year) / sum_years)::integer * sum_years as year
    from whole_years
)

select table_id, published_year, year, sum(share) as share
from periods
group by table_id, published_year, year, sum_years
qualify sum(sum(share)) over (partition by table_id, year) > sum_years - 1e-9
