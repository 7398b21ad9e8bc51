with counts as (
    select * from {{ ref('int_counts_stated') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

areas as (
    select * from {{ ref('stg_areas') }}
),

parts as (
    select distinct zone_code
    from areas
    where share is distinct from 1
),

-- Empty where no area is split, so that the counts are then never scanned.
whole_areas as materialized (
    select tables.table_id, areas.area, areas.zone_code, parts.zone_code is not null as is_part
    from areas
    inner join tables on areas.source_id = tables.source_id
    left join parts on areas.zone_code = parts.zone_code
    where tables.use in ('control', 'pattern') and areas.share = 1
    qualify bool_or(is_part) over (partition by tables.table_id)
),

from_whole_areas as materialized (
    select counts.table_id, counts.year, counts.destination, counts.quantity, origins.zone_code, origins.is_part
    from counts
    inner join whole_areas as origins on counts.table_id = origins.table_id and counts.origin = origins.area
)

select
    flows.table_id,
    flows.year,
    flows.zone_code as origin_code,
    destinations.zone_code as destination_code,
    sum(flows.quantity) as flow
from from_whole_areas as flows
inner join whole_areas as destinations
    on flows.table_id = destinations.table_id and flows.destination = destinations.area
where flows.zone_code != destinations.zone_code and (flows.is_part or destinations.is_part)
group by all
