with counts as (
    select * from {{ ref('int_counts_stated') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
),

shares as (
    select * from {{ ref('int_area_shares') }}
),

reference_flows as (
    select * from {{ ref('int_reference_flows') }}
),

-- A part that also takes in other areas has its flows with them counted already.
parts as (
    select shares.*
    from shares
    inner join tables on shares.table_id = tables.table_id
    where shares.reference_table_id is not null and shares.contributor_count = 1 and tables.kind = 'flows'
),

flows_from_parts as (
    select
        parts.table_id,
        parts.year,
        parts.area,
        reference_flows.origin_code,
        reference_flows.destination_code,
        reference_flows.flow,
        siblings.zone_code is not null as is_between_parts
    from parts
    inner join reference_flows
        on
            parts.reference_table_id = reference_flows.table_id
            and parts.reference_year = reference_flows.year
            and parts.zone_code = reference_flows.origin_code
    left join parts as siblings
        on
            parts.table_id = siblings.table_id
            and parts.year = siblings.year
            and parts.area = siblings.area
            and reference_flows.destination_code = siblings.zone_code
),

ratios_to_outflow as (
    select
        * exclude (flow, is_between_parts),
        flow / nullif(sum(flow) filter (not is_between_parts) over (partition by table_id, year, area), 0) as ratio
    from flows_from_parts
    qualify is_between_parts and ratio > 0
),

between_parts as (
    select
        counts.* exclude (origin, destination, zone, quantity, is_estimated, is_suppressed),
        ratios_to_outflow.area,
        ratios_to_outflow.origin_code,
        ratios_to_outflow.destination_code,
        sum(counts.quantity * ratios_to_outflow.ratio) as quantity
    from counts
    inner join ratios_to_outflow
        on
            counts.table_id = ratios_to_outflow.table_id
            and counts.year = ratios_to_outflow.year
            and counts.origin = ratios_to_outflow.area
    semi join shares
        on counts.table_id = shares.table_id and counts.year = shares.year and counts.destination = shares.area
    where counts.origin != counts.destination
    group by all
),

totals as (
    select table_id, year, area, sum(quantity) as quantity
    from between_parts
    group by all
),

-- The whole area's diagonal held these moves, so they come off it.
taken_from_within as (
    select
        counts.* exclude (origin, destination, zone, quantity, is_estimated, is_suppressed),
        shares.area,
        shares.zone_code as origin_code,
        shares.zone_code as destination_code,
        -counts.quantity * shares.share * least(
            1,
            totals.quantity
            / sum(counts.quantity * shares.share) over (partition by counts.table_id, counts.year, shares.area)
        ) as quantity
    from counts
    inner join totals on counts.table_id = totals.table_id and counts.year = totals.year and counts.origin = totals.area
    inner join shares on counts.table_id = shares.table_id and counts.year = shares.year and counts.origin = shares.area
    where counts.origin = counts.destination and counts.quantity > 0
)

select * from between_parts
union all by name
select * from taken_from_within
