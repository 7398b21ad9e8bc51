with counts as (
    select * from {{ ref('int_counts_stated') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

areas as (
    select source_id, area, zone_code, share
    from {{ ref('raw_lookups') }}
    where part = 'area'
),

parts as (
    select distinct zone_code
    from areas
    where share is distinct from 1
)

select
    counts.table_id,
    counts.year,
    origins.zone_code as origin_code,
    destinations.zone_code as destination_code,
    sum(counts.quantity) as flow
from counts
inner join tables on counts.table_id = tables.table_id
inner join areas as origins on tables.source_id = origins.source_id and counts.origin = origins.area
inner join areas as destinations on tables.source_id = destinations.source_id and counts.destination = destinations.area
where
    tables.use in ('control', 'pattern')
    and origins.share = 1
    and destinations.share = 1
    and origins.zone_code != destinations.zone_code
    and (
        origins.zone_code in (select parts.zone_code from parts)
        or destinations.zone_code in (select parts.zone_code from parts)
    )
group by all
