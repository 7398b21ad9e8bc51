{{ config(materialized='view') }}

with counts as (
    select * from {{ ref('stg_published_counts') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

ethnic_labels as (
    select * from {{ ref('stg_ethnic_labels') }}
)

select
    counts.* exclude (ethnicity, quantity, is_estimated),
    coalesce(ethnic_labels.ethnic_group, counts.ethnicity) as ethnic_group,
    coalesce(counts.quantity, 0) as quantity,
    counts.is_estimated or counts.quantity is null or tables.basis != 'observed' as is_estimated,
    counts.quantity is null as is_suppressed
from counts
inner join tables on counts.table_id = tables.table_id
left join ethnic_labels on tables.source_id = ethnic_labels.source_id and counts.ethnicity = ethnic_labels.label
