-- A place that a table lacks in one year is simply not covered then. But it would pass for a zero where years are
-- added together, or where the year names it at the other end of a flow. Small places can truly have none.
with counts as (
    select * from {{ ref('int_counts_zoned') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

ends as (
    select
        table_id,
        year,
        sex,
        quantity,
        unnest(['zone', 'origin', 'destination']) as side,
        unnest([zone_code, origin_code, destination_code]) as place
    from (
        select table_id, year, sex, zone_code, origin_code, destination_code, sum(quantity) as quantity
        from counts
        group by all
    ) as corridors
),

places as (
    select
        tables.whole_id,
        tables.dimensions,
        tables.sum_years > 1 or tables.lag_months % 12 != 0 as is_added_over_time,
        ends.* exclude (quantity),
        sum(ends.quantity) as quantity
    from ends
    inner join tables using (table_id)
    where ends.place is not null and tables.use is distinct from 'truth'
    group by all
),

years as (
    select whole_id, dimensions, year, min(table_id) as table_id from places
    group by all
),

absent as (
    select
        years.*,
        known.* exclude (whole_id, dimensions, year, table_id),
        known.table_id as known_table_id,
        known.year as known_year
    from years
    inner join places as known using (whole_id, dimensions)
    anti join places as listed
        on
            years.whole_id = listed.whole_id
            and years.year = listed.year
            and known.side = listed.side
            and known.place = listed.place
            and (known.sex is not distinct from listed.sex or not known.is_added_over_time)
    qualify row_number() over (
        partition by years.table_id, years.year, known.side, known.place, known.sex
        order by abs(known.year - years.year), known.year, known.table_id
    ) = 1
)

select table_id, year, side, place, sex, known_table_id, known_year
from absent
where
    is_added_over_time
    or exists (
        select 1 from places
        where places.whole_id = absent.whole_id and places.year = absent.year and places.place = absent.place
    )
qualify sum(quantity) over (partition by table_id, year, side, place) >= 30
