with counts as (
    select * from {{ ref('int_counts_dated') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
)

select
    counts.table_id,
    counts.year,
    counts.age_from,
    counts.age_stop,
    coalesce(counts.zone_code, counts.origin_code, counts.destination_code, 'all') as zone_code,
    coalesce(counts.sex, 'all') as sex,
    sum(counts.quantity) as quantity
from counts
inner join tables on counts.table_id = tables.table_id
where tables.kind in ('flows', 'population') and counts.age_from is not null
group by all
