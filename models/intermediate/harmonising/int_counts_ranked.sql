with counts as (
    select
        counts.*, tables.kind, tables.source_id, tables.dimensions, tables.age_at, tables.interval_years, tables.basis
    from {{ ref('int_counts_harmonised') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    where tables.kind not in ('flows', 'accounts')
),

coverage as (
    select
        kind,
        table_id,
        year,
        zone_code,
        sex,
        coalesce(min(age_from), 0) as youngest,
        coalesce(max(age_stop), 200) as oldest,
        -- Detail by age, then by sex, outranks a source's place in the list.
        [(not contains(dimensions, 'A'))::integer, (sex is null)::integer, table_id] as precedence
    from counts
    group by kind, table_id, year, zone_code, sex, dimensions
),

outranked as (
    select later.table_id, later.year, later.zone_code, later.sex
    from coverage as later
    semi join coverage as earlier
        on
            later.kind = earlier.kind
            and later.year = earlier.year
            and later.zone_code = earlier.zone_code
            and later.precedence > earlier.precedence
            and (later.sex != earlier.sex) is not true
            and later.youngest < earlier.oldest
            and later.oldest > earlier.youngest
)

select
    counts.* exclude (initial_state, final_state, origin_code, destination_code), outranked.table_id is null as is_used
from counts
left join outranked
    on
        counts.table_id = outranked.table_id
        and counts.year = outranked.year
        and counts.zone_code = outranked.zone_code
        and counts.sex is not distinct from outranked.sex
