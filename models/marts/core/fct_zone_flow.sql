with estimate as (
    select * from {{ ref('int_zone_factors') }}
),

years as (
    select * from {{ ref('int_flow_years') }}
),

-- A zone whose rows at one end are absent has unknown flows there, unless another control gives them.
absent as (
    select year, place as zone_code, bool_or(side = 'origin') as lacks_out, bool_or(side = 'destination') as lacks_in
    from {{ ref('int_absent_places') }} as places
    semi join {{ ref('stg_margins') }} as margins on places.table_id = margins.table_id and margins.use = 'control'
    group by all
)

select
    estimate.year,
    estimate.zone_code,
    estimate.age_group,
    estimate.sex,
    estimate.ethnic_group,
    years.measure,
    years.interval_years,
    coalesce(sum(estimate.flow) filter (estimate.direction = 'out'), if(absent.lacks_out, null, 0)) as out_flow,
    coalesce(sum(estimate.flow) filter (estimate.direction = 'in'), if(absent.lacks_in, null, 0)) as in_flow,
    in_flow - out_flow as net_flow,
    coalesce(sum(estimate.unadjusted_flow) filter (estimate.direction = 'out'), 0) as unadjusted_out_flow,
    coalesce(sum(estimate.unadjusted_flow) filter (estimate.direction = 'in'), 0) as unadjusted_in_flow,
    if(bool_and(estimate.is_given and estimate.flow = estimate.unadjusted_flow), 'observed', 'estimated') as basis
from estimate
inner join years on estimate.year = years.year
left join absent on estimate.year = absent.year and estimate.zone_code = absent.zone_code
group by
    estimate.year,
    estimate.zone_code,
    estimate.age_group,
    estimate.sex,
    estimate.ethnic_group,
    years.measure,
    years.interval_years,
    absent.lacks_out,
    absent.lacks_in
