-- The stored summaries come from matrix algebra, and fct_flow from joins of the factors.
with flows as (
    select * from {{ checked_rows(ref('fct_flow')) }}
),

by_corridor as (
    select year, origin_code, destination_code, ethnic_group, sum(flow) as flow from flows
    group by all
),

by_origin as (
    select year, origin_code as zone_code, age_group, sex, ethnic_group, sum(flow) as flow from flows
    group by all
)

select 'fct_corridor_flow' as summary, year, origin_code as zone_code, by_corridor.flow, stored.flow as stored_flow
from by_corridor
left join {{ ref('fct_corridor_flow') }} as stored using (year, origin_code, destination_code, ethnic_group)
where (abs(by_corridor.flow - stored.flow) <= 1e-9 * stored.flow) is not true
union all
select 'fct_zone_flow' as summary, year, zone_code, by_origin.flow, stored.out_flow as stored_flow
from by_origin
left join {{ ref('fct_zone_flow') }} as stored using (year, zone_code, age_group, sex, ethnic_group)
where (abs(by_origin.flow - stored.out_flow) <= 1e-9 * stored.out_flow) is not true
