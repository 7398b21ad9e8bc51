with counts as (
    select * from {{ ref('int_counts_zoned') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

-- The cells that an absent place has in its nearest year, marked as unknown.
absent_cells as (
    select
        counts.* replace (absent.table_id as table_id, absent.year as year, 0 as quantity, true as is_suppressed),
        true as is_absent
    from {{ ref('int_absent_places') }} as absent
    inner join counts
        on
            absent.known_table_id = counts.table_id
            and absent.known_year = counts.year
            and absent.sex is not distinct from counts.sex
    where
        absent.place = case absent.side
            when 'origin' then counts.origin_code when 'destination' then counts.destination_code else counts.zone_code
        end
),

cells as (
    select *, false as is_absent from counts
    union all
    select * from absent_cells
)

select
    cells.* exclude (year, quantity, is_estimated, is_suppressed, is_absent),
    calendar.year,
    if(bool_or(cells.is_absent), 0, sum(cells.quantity * calendar.share)) as quantity,
    bool_or(cells.is_estimated or calendar.share < 1 - 1e-9) as is_estimated,
    bool_or(cells.is_suppressed) as is_suppressed
from cells
inner join calendar on cells.table_id = calendar.table_id and cells.year = calendar.published_year
group by all
