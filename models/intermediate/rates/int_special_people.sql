select
    tables.source_id,
    tables.file_name,
    counts.year,
    counts.zone_code,
    coalesce(counts.age_from, 0) as age_from,
    coalesce(counts.age_stop, 200) as age_stop,
    counts.sex,
    {{ sum_if_known('if(counts.is_suppressed and counts.quantity = 0, null, counts.quantity)') }} as people
from {{ ref('int_counts_harmonised') }} as counts
inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
where tables.kind = 'special'
group by
    tables.source_id, tables.file_name, counts.year, counts.zone_code, counts.age_from, counts.age_stop, counts.sex
