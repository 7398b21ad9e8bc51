with cells as (
    select distinct margin_id, age_group, sex, ethnic_group from {{ ref('int_flow_evidence') }}
),

zones as (
    select * from {{ ref('stg_zones') }}
),

ages as (
    select * from {{ ref('stg_ages') }}
),

coverage as (
    select
        margins.margin_id,
        margins.dimensions,
        coverage.* exclude (dimensions, youngest, oldest),
        -- Another definition of age moves some counts past the table's own ages.
        coverage.youngest - if(tables.needs_age_shift and tables.age_at = 'end', tables.interval_years, 0) as youngest,
        coverage.oldest + if(tables.needs_age_shift and tables.age_at = 'event', tables.interval_years, 0) as oldest
    from {{ ref('stg_table_margins') }} as margins
    inner join {{ ref('int_coverage') }} as coverage using (table_id)
    inner join {{ ref('stg_tables') }} as tables using (table_id)
),

age_ranges as (
    select distinct margin_id, table_id, year, youngest, oldest from coverage
    where contains(dimensions, 'A')
),

ages_in_use as (
    select min(ages.age_from) as youngest, max(ages.age_from) as oldest
    from cells
    inner join ages on cells.age_group = ages.age_group
)

select distinct margin_id, table_id, year, 'Z' as dimension, zone_code as member from coverage
where zone_code is not null
union all by name
select distinct margin_id, table_id, year, 'S' as dimension, sex as member from coverage
where contains(dimensions, 'S')
union all by name
select age_ranges.margin_id, age_ranges.table_id, age_ranges.year, 'A' as dimension, ages.age_group as member
from age_ranges
inner join ages on age_ranges.youngest < ages.age_stop and age_ranges.oldest > ages.age_from
union all by name
select 'Z' as dimension, zone_code as member, zone_order as member_order, is_external from zones
union all by name
select 'A' as dimension, ages.age_group as member, ages.age_from as member_order
from ages
inner join ages_in_use on ages.age_from between ages_in_use.youngest and ages_in_use.oldest
union all by name
select distinct 'S' as dimension, sex as member from cells
where sex is not null
union all by name
select distinct 'E' as dimension, ethnic_group as member from cells
where ethnic_group is not null
