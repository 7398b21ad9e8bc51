with counts as (
    select * from {{ ref('int_counts_harmonised') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
)

select
    tables.source_id,
    tables.file_name,
    counts.year,
    counts.origin_code,
    counts.destination_code,
    counts.age_group,
    counts.sex,
    counts.ethnic_group,
    tables.measure,
    tables.age_at,
    tables.interval_years,
    tables.counts_within_moves as includes_within,
    counts.quantity as flow,
    {{ basis('counts.is_estimated', 'tables.basis') }} as basis
from counts
inner join tables on counts.table_id = tables.table_id
where
    tables.use in ('control', 'pattern')
    and (counts.origin_code = counts.destination_code) is not true
    and not (counts.is_suppressed and counts.quantity = 0)
