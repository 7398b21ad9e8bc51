with zone_flows as (
    select * from {{ ref('fct_zone_flow') }}
),

groupings as (
    select * from {{ ref('bridge_zone_grouping') }}
),

inside as (
    select * from {{ ref('int_flows_inside_groups') }}
),

gross as (
    select
        zone_flows.year,
        groupings.grouping_name,
        groupings.member,
        zone_flows.age_group,
        zone_flows.sex,
        zone_flows.ethnic_group,
        {{ sum_if_known('zone_flows.out_flow') }} as out_flow,
        {{ sum_if_known('zone_flows.in_flow') }} as in_flow,
        {{ least_certain('zone_flows.basis') }} as basis
    from zone_flows
    inner join groupings on zone_flows.zone_code = groupings.zone_code
    group by all
)

-- Rounded, so that a group that nobody leaves shows zero and not the dust of a subtraction.
select
    gross.* replace (
        if(gross.out_flow is null, null, greatest(round(gross.out_flow - inside.flow, 7), 0)) as out_flow,
        if(gross.in_flow is null, null, greatest(round(gross.in_flow - inside.flow, 7), 0)) as in_flow
    ),
    inside.flow as inside_flow
from gross
inner join inside using (year, grouping_name, member, age_group, sex, ethnic_group)
