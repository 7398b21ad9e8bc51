with counts as (
    select * from {{ ref('int_counts_stated') }}
),

shares as (
    select * from {{ ref('int_area_shares') }}
),

reference_flows as (
    select * from {{ ref('int_reference_flows') }}
),

between_parts as (
    select * from {{ ref('int_flows_between_parts') }}
),

corridors_to_split as (
    select distinct counts.table_id, counts.year, counts.origin, counts.destination
    from counts
    where
        counts.origin != counts.destination
        and counts.table_id in (
            select shares.table_id from shares
            where shares.is_by_corridor
        )
),

-- Part to j = whole to j x reference(part to j) / reference(whole to j), and likewise inwards.
corridor_shares as (
    select
        corridors.*,
        origins.zone_code as origin_code,
        destinations.zone_code as destination_code,
        coalesce(reference_flows.flow, 0) / nullif(sum(reference_flows.flow) over corridor, 0)
        * sum(origins.share * destinations.share) over corridor as share
    from corridors_to_split as corridors
    inner join shares as origins
        on corridors.table_id = origins.table_id and corridors.year = origins.year and corridors.origin = origins.area
    inner join shares as destinations
        on
            corridors.table_id = destinations.table_id
            and corridors.year = destinations.year
            and corridors.destination = destinations.area
    left join reference_flows
        on
            reference_flows.table_id
            = if(origins.is_by_corridor, origins.reference_table_id, destinations.reference_table_id)
            and reference_flows.year = if(origins.is_by_corridor, origins.reference_year, destinations.reference_year)
            and origins.zone_code = reference_flows.origin_code
            and destinations.zone_code = reference_flows.destination_code
    where origins.is_by_corridor or destinations.is_by_corridor
    window corridor as (partition by corridors.table_id, corridors.year, corridors.origin, corridors.destination)
),

recoded as (
    select
        counts.* exclude (origin, destination, zone),
        origins.zone_code as origin_code,
        destinations.zone_code as destination_code,
        zones.zone_code,
        case
            when counts.origin = counts.destination then origins.share
            else
                coalesce(
                    corridor_shares.share,
                    coalesce(origins.share, 1) * coalesce(destinations.share, 1) * coalesce(zones.share, 1)
                )
        end as share
    from counts
    left join shares as origins
        on counts.table_id = origins.table_id and counts.year = origins.year and counts.origin = origins.area
    left join shares as destinations
        on
            counts.table_id = destinations.table_id
            and counts.year = destinations.year
            and counts.destination = destinations.area
    left join shares as zones
        on counts.table_id = zones.table_id and counts.year = zones.year and counts.zone = zones.area
    left join corridor_shares
        on
            counts.table_id = corridor_shares.table_id
            and counts.year = corridor_shares.year
            and counts.origin = corridor_shares.origin
            and counts.destination = corridor_shares.destination
            and origins.zone_code = corridor_shares.origin_code
            and destinations.zone_code = corridor_shares.destination_code
    where
        (counts.origin is null) = (origins.zone_code is null)
        and (counts.destination is null) = (destinations.zone_code is null)
        and (counts.zone is null) = (zones.zone_code is null)
        -- Shares cannot say how many moves inside an area crossed between its parts.
        and (counts.origin = counts.destination and origins.zone_code != destinations.zone_code) is not true
),

pieces as (
    select * exclude (share) replace (quantity * share as quantity, is_estimated or share < 1 as is_estimated)
    from recoded
    union all by name
    select * exclude (area), true as is_estimated, false as is_suppressed
    from between_parts
)

select
    * exclude (quantity, is_estimated, is_suppressed),
    greatest(sum(quantity), 0) as quantity,
    bool_or(is_estimated) as is_estimated,
    bool_or(is_suppressed) as is_suppressed
from pieces
group by all
