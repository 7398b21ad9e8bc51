-- Homes are harmonised apart from flows and people, so that a new file of them refits nothing.
-- They are stocks that keep their own ages, so they need only the study's zones and a whole number of years' lag.
with counts as (
    select * from {{ ref('int_homes_stated') }}
),

shares as (
    select * from {{ ref('int_home_area_shares') }}
),

tables as (
    select * from {{ ref('stg_home_tables') }}
)

select
    counts.table_id,
    counts.year - (tables.lag_months / 12)::integer as year,
    shares.zone_code,
    counts.age_from,
    counts.age_stop,
    counts.sex,
    counts.ethnic_group,
    counts.household_type,
    sum(counts.quantity * shares.share) as quantity,
    bool_or(counts.is_estimated or shares.share < 1) as is_estimated,
    bool_or(counts.is_suppressed) as is_suppressed
from counts
inner join tables on counts.table_id = tables.table_id
inner join shares on counts.table_id = shares.table_id and counts.year = shares.year and counts.zone = shares.area
group by all
