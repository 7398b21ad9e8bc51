-- A census misses those born in the period. They are at risk for half of it, and move as the youngest counted do.
with counts as (
    select counts.*, tables.source_id, tables.interval_years
    from {{ ref('int_counts_dated') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    where
        tables.measure = 'transitions'
        and counts.age_from is not null
        and (counts.origin_code = counts.destination_code) is not true
),

youngest_ages as (
    select table_id, greatest(max(age_stop) filter (age_from < 5), min(age_stop)) as age_stop
    from (select distinct table_id, interval_years, age_from, age_stop from counts) as published_groups
    group by table_id, interval_years
    having min(age_from) = interval_years and min(age_stop) < 200
)

select
    counts.source_id,
    counts.year,
    counts.origin_code,
    counts.destination_code,
    counts.sex,
    counts.ethnic_group,
    sum(counts.quantity * 0.5 * counts.interval_years / (youngest_ages.age_stop - counts.interval_years))
        as infant_migrants,
    'estimated' as basis
from counts
inner join youngest_ages on counts.table_id = youngest_ages.table_id and counts.age_stop <= youngest_ages.age_stop
group by all
