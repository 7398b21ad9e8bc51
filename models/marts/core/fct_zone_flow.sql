with estimate as (
    select * from {{ ref('int_zone_factors') }}
),

years as (
    select * from {{ ref('int_flow_years') }}
)

select
    estimate.year,
    estimate.zone_code,
    estimate.age_group,
    estimate.sex,
    estimate.ethnic_group,
    years.measure,
    years.interval_years,
    coalesce(sum(estimate.flow) filter (estimate.direction = 'out'), 0) as out_flow,
    coalesce(sum(estimate.flow) filter (estimate.direction = 'in'), 0) as in_flow,
    in_flow - out_flow as net_flow,
    coalesce(sum(estimate.unadjusted_flow) filter (estimate.direction = 'out'), 0) as unadjusted_out_flow,
    coalesce(sum(estimate.unadjusted_flow) filter (estimate.direction = 'in'), 0) as unadjusted_in_flow,
    if(bool_and(estimate.is_given and estimate.flow = estimate.unadjusted_flow), 'observed', 'estimated') as basis
from estimate
inner join years on estimate.year = years.year
group by
    estimate.year,
    estimate.zone_code,
    estimate.age_group,
    estimate.sex,
    estimate.ethnic_group,
    years.measure,
    years.interval_years
