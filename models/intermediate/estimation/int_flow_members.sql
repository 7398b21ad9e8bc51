with cells as (
    select distinct margin_id, age_group, sex, ethnic_group from {{ ref('int_flow_evidence') }}
),

margins as (
    select * from {{ ref('stg_margins') }}
),

zones as (
    select * from {{ ref('raw_zones') }}
),

ages as (
    select * from {{ ref('stg_ages') }}
),

areas as (
    select * from {{ ref('stg_areas') }}
),

age_ranges as (
    select cells.margin_id, min(ages.age_from) as youngest, max(ages.age_from) as oldest
    from cells
    inner join ages on cells.age_group = ages.age_group
    group by rollup (cells.margin_id)
),

by_margin as (
    select distinct margins.margin_id, 'Z' as dimension, areas.zone_code as member
    from margins
    inner join areas on margins.source_id = areas.source_id
    union all
    select distinct margin_id, 'S' as dimension, sex as member from cells
    where sex is not null
    union all
    select distinct margin_id, 'E' as dimension, ethnic_group as member from cells
    where ethnic_group is not null
)

select * from by_margin
union all by name
select distinct dimension, member from by_margin
where dimension != 'Z'
union all by name
select 'Z' as dimension, zone_code as member, zone_order as member_order from zones
union all by name
select age_ranges.margin_id, 'A' as dimension, ages.age_group as member, ages.age_from as member_order
from age_ranges
inner join ages on ages.age_from between age_ranges.youngest and age_ranges.oldest
