{{ config(materialized='view') }}

select
    tables.whole_id,
    tables.file_name,
    counts.year,
    counts.zone_code,
    coalesce(counts.age_from, 0) as age_from,
    coalesce(counts.age_stop, 200) as age_stop,
    counts.sex,
    counts.household_type,
    {{ sum_if_known('if(counts.is_suppressed and counts.quantity = 0, null, counts.quantity)') }} as quantity
from {{ ref('int_homes_zoned') }} as counts
inner join {{ ref('stg_home_tables') }} as tables on counts.table_id = tables.table_id
where tables.kind = 'households' and counts.household_type != 'not stated'
group by all
