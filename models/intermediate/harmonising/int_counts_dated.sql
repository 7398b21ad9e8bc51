with counts as (
    select * from {{ ref('int_counts_zoned') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
)

select
    counts.* exclude (year, quantity, is_estimated, is_suppressed),
    calendar.year,
    sum(counts.quantity * calendar.share) as quantity,
    bool_or(counts.is_estimated or calendar.share < 1 - 1e-9) as is_estimated,
    bool_or(counts.is_suppressed) as is_suppressed
from counts
inner join calendar on counts.table_id = calendar.table_id and counts.year = calendar.published_year
group by all
