select
    tables.source_id,
    tables.file_name,
    counts.year,
    counts.zone_code,
    coalesce(counts.age_from, 0) as age_from,
    coalesce(counts.age_stop, 200) as age_stop,
    counts.sex,
    sum(counts.quantity) as people
from {{ ref('int_counts_harmonised') }} as counts
inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
where tables.kind = 'special'
group by all
