-- The people of the external zones together, as each table counts or projects them; and any births and deaths.
with counts as (
    select
        tables.kind,
        tables.whole_id,
        counts.year,
        counts.zone_code,
        coalesce(counts.age_from, 0) as age_from,
        coalesce(counts.age_stop, 200) as age_stop,
        coalesce(counts.sex, 'all') as sex,
        counts.quantity
    from {{ ref('int_counts_harmonised') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    inner join {{ ref('dim_zone') }} as zones on counts.zone_code = zones.zone_code
    where zones.is_external and tables.kind in ('population', 'projection')
),

-- A year that lacks some of the table's zones would look like a fall.
whole_years as (
    select whole_id, year
    from counts
    group by whole_id, year
    qualify count(distinct zone_code) = max(count(distinct zone_code)) over (partition by whole_id)
)

select kind, whole_id, year, age_from, age_stop, sex, sum(quantity) as people
from counts
semi join whole_years using (whole_id, year)
group by all
union all
select kind, whole_id, year, age_from, age_stop, sex, people from {{ ref('stg_lent_events') }}
