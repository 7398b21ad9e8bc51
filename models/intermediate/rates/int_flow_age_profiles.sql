with counts as (
    select counts.*, tables.whole_id, tables.dimensions
    from {{ ref('int_counts_dated') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    where
        tables.use in ('control', 'pattern')
        and counts.age_from is not null
        and (counts.origin_code = counts.destination_code) is not true
),

by_end as (
    select
        whole_id, dimensions, year, sex, age_from, age_stop, origin_code, destination_code,
        sum(quantity) as flow, grouping(origin_code) = 0 as is_by_origin
    from counts
    group by
        whole_id, dimensions, year, sex, age_from, age_stop,
        grouping sets ((origin_code), (destination_code))
)

select
    whole_id,
    year,
    case when origin_code is not null then 'out' when destination_code is not null then 'in' else 'all' end
        as direction,
    coalesce(origin_code, destination_code, 'all') as zone_code,
    coalesce(sex, 'all') as sex,
    age_from,
    age_stop,
    flow
from by_end
where coalesce(origin_code, destination_code) is not null or (starts_with(dimensions, 'A') and is_by_origin)
