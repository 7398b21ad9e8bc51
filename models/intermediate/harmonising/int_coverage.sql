-- A table speaks for the zones that it names in a year, and for that year's sexes and range of ages. Within those, a
-- missing row is a zero. Outside them, nothing is known.
with counts as (
    select * from {{ ref('int_counts_dated') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

zones_named as (
    select distinct table_id, year, zone_code from counts
    union distinct
    select distinct table_id, year, origin_code as zone_code from counts
    union distinct
    select distinct table_id, year, destination_code as zone_code from counts
),

-- A file of in- and out-moves is two tables, and a zone in either is in both.
zones as (
    select distinct tables.source_id, zones_named.year, zones_named.zone_code
    from zones_named
    inner join tables using (table_id)
    where zones_named.zone_code is not null
),

ranges as (
    select table_id, year, coalesce(min(age_from), 0) as youngest, coalesce(max(age_stop), 200) as oldest
    from counts
    group by table_id, year
),

-- Few people are this old, so a year that lacks the table's last groups only had none in them.
ages as (
    select table_id, year, youngest, if(oldest >= 75, max(oldest) over (partition by table_id), oldest) as oldest
    from ranges
),

sexes as (
    select distinct table_id, year, sex from counts
)

select
    tables.table_id,
    tables.source_id,
    tables.whole_id,
    tables.kind,
    tables.use,
    tables.dimensions,
    ages.year,
    zones.zone_code,
    sexes.sex,
    ages.youngest,
    ages.oldest
from tables
inner join ages using (table_id)
inner join sexes using (table_id, year)
left join zones using (source_id, year)
