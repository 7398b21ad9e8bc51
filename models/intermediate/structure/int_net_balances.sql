with both_ways as (
    select year, grouping_name, destination_member as member, origin_member as partner, flow as net_flow, basis
    from {{ ref('fct_area_corridor') }}
    union all
    select year, grouping_name, origin_member as member, destination_member as partner, -flow as net_flow, basis
    from {{ ref('fct_area_corridor') }}
)

-- Rounded, so that equal flows are a tie and not a gain of dust.
select year, grouping_name, member, partner, round(sum(net_flow), 6) as net_flow, {{ least_certain('basis') }} as basis
from both_ways
group by all
