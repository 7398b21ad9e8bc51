select
    tables.name,
    counts.year,
    counts.zone_code,
    false as is_worked_out,
    sum(counts.quantity) as households,
    'projected' as basis
from {{ ref('int_homes_zoned') }} as counts
inner join {{ ref('stg_home_tables') }} as tables on counts.table_id = tables.table_id
where tables.kind = 'household_projection'
group by all
having not bool_or(counts.is_suppressed and counts.quantity = 0)
union all
select name, year, zone_code, true as is_worked_out, households, 'projected' as basis
from {{ ref('int_reference_households') }}
where households is not null
