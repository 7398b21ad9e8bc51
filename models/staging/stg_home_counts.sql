-- depends_on: {{ ref('raw_study') }}
select
    counts.* exclude (ethnicity, quantity, is_estimated),
    counts.ethnicity as ethnic_group,
    coalesce(counts.quantity, 0) as quantity,
    counts.is_estimated or counts.quantity is null or tables.basis != 'observed' as is_estimated,
    counts.quantity is null as is_suppressed
from {{ source('study', 'home_counts') }} as counts
inner join {{ ref('stg_home_tables') }} as tables on counts.table_id = tables.table_id
