with tables as (
    select * from {{ ref('stg_tables') }}
),

stated as (
    select * from {{ ref('int_counts_stated') }}
),

area_shares as (
    select * from {{ ref('int_area_shares') }}
),

areas as (
    select
        table_id,
        year,
        area,
        sum(share) as share_kept,
        count(*) > 1 as is_split,
        bool_or(area != zone_code) as is_recoded,
        max(contributor_count) > 1 as is_merged,
        bool_or(reference_table_id is null) as lacks_reference
    from area_shares
    group by table_id, year, area
),

cells_with_areas as (
    select
        stated.table_id,
        stated.year,
        stated.quantity,
        (stated.origin = stated.destination) is true as is_diagonal,
        if(stated.origin is null, 1, coalesce(origins.share_kept, 0))
        * if(stated.destination is null or is_diagonal, 1, coalesce(destinations.share_kept, 0))
        * if(stated.zone is null, 1, coalesce(zones.share_kept, 0)) as share_kept,
        origins.is_split or destinations.is_split or zones.is_split as is_split,
        origins.is_recoded or destinations.is_recoded or zones.is_recoded as is_recoded,
        origins.is_merged or destinations.is_merged as is_merged,
        origins.is_split and origins.lacks_reference as lacks_reference
    from stated
    left join
        areas as origins
        on stated.table_id = origins.table_id and stated.year = origins.year and stated.origin = origins.area
    left join areas as destinations
        on
            stated.table_id = destinations.table_id
            and stated.year = destinations.year
            and stated.destination = destinations.area
    left join
        areas as zones
        on stated.table_id = zones.table_id and stated.year = zones.year and stated.zone = zones.area
),

zoning as (
    select
        cells.table_id,
        cells.year,
        tables.kind = 'flows' and starts_with(tables.dimensions, 'OD') as is_matrix,
        tables.includes_within,
        sum(cells.quantity * (1 - cells.share_kept)) filter (cells.share_kept < 1 - 1e-9) as left_out,
        sum(cells.quantity * cells.share_kept) filter (cells.is_recoded) as recoded,
        sum(cells.quantity * cells.share_kept) filter (cells.is_split) as split,
        sum(cells.quantity * cells.share_kept) filter (cells.is_merged) as merged,
        bool_or(cells.lacks_reference) as lacks_reference
    from cells_with_areas as cells
    inner join tables on cells.table_id = tables.table_id
    group by all
),

steps (table_id, year, step, detail, amount, total_change) as (
    select
        table_id,
        year,
        'areas_left_out',
        {{ step_detail('areas_left_out') }},
        left_out,
        -left_out
    from zoning
    union all
    select table_id, year, 'areas_recoded', {{ step_detail('areas_recoded') }}, recoded, 0
    from zoning
    union all
    select
        table_id,
        year,
        'areas_split',
        {{ step_detail('areas_split') }}
        || if(is_matrix and lacks_reference, ' No table has the parts, so no flows between them were added.', ''),
        split,
        0
    from zoning
    union all
    select
        table_id,
        year,
        'totals_merged',
        'Totals of merged areas were added, and so count moves between those areas. Consider `includes_within`.',
        merged,
        0
    from zoning
    where not is_matrix and not includes_within
    union all
    select
        table_id,
        year,
        'flows_between_parts',
        'Flows between the parts of split areas were estimated from another table, and taken off moves within them.',
        sum(quantity) filter (quantity > 0),
        sum(quantity)
    from {{ ref('int_flows_between_parts') }}
    group by table_id, year
)

select * from steps
