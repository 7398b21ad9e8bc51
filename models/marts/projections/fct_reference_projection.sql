select
    tables.name,
    counts.year,
    counts.zone_code,
    coalesce({{ age_label('counts.age_from', 'counts.age_stop') }}, 'all') as age_group,
    coalesce(counts.sex, 'all') as sex,
    sum(counts.quantity) as population,
    'projected' as basis
from {{ ref('int_counts_harmonised') }} as counts
inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
anti join {{ ref('int_elsewhere') }} as elsewhere on counts.zone_code = elsewhere.zone_code
where tables.kind = 'projection' and not (counts.is_suppressed and counts.quantity = 0)
group by all
