with cells as (
    select * from {{ ref('int_flow_margins') }}
),

moves_within as (
    select *, unnest([out_margin_id, in_margin_id]) as margin_id
    from {{ ref('int_moves_within_totals') }}
)

select cells.* replace (greatest(cells.flow - coalesce(moves_within.flow, 0), 0) as flow)
from cells
left join moves_within
    on
        cells.margin_id = moves_within.margin_id
        and cells.year = moves_within.year
        and coalesce(cells.origin_code, cells.destination_code) = moves_within.zone_code
        and cells.age_group is not distinct from moves_within.age_group
        and cells.sex is not distinct from moves_within.sex
        and cells.ethnic_group is not distinct from moves_within.ethnic_group
