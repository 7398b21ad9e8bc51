with flows as (
    select *, population * if(measure = 'moves', interval_years, 1) as exposure from {{ ref('int_area_flows') }}
),

external_flows as (
    select year, grouping_name, member, {{ breakdown_columns() }}, sum(out_flow) as out_flow, sum(in_flow) as in_flow
    from {{ ref('int_external_flows') }}
    group by year, grouping_name, member, {{ by_breakdown() }}
),

-- Only moves between the study's own zones redistribute its people.
own_flows as (
    select
        flows.*,
        flows.in_flow - coalesce(external_flows.in_flow, 0) as own_in_flow,
        flows.out_flow - coalesce(external_flows.out_flow, 0) as own_out_flow
    from flows
    left join external_flows using (year, grouping_name, member, dimension, category)
)

select
    year,
    grouping_name,
    dimension,
    category,
    measure,
    interval_years,
    count(population) as area_count,
    sum(out_flow) as flow,
    sum(population) as population,
    100 * sum(out_flow) filter (population is not null) / nullif(sum(exposure), 0) as intensity_pct,
    100 * sum(abs(own_in_flow - own_out_flow))
    / if(sum(own_out_flow) > 1e-9 * sum(out_flow), sum(own_in_flow + own_out_flow), null) as effectiveness_pct,
    50
    * sum(abs(own_in_flow - own_out_flow)) filter (population is not null)
    / nullif(sum(exposure), 0) as aggregate_net_rate_pct,
    {{ least_certain('basis') }} as basis
from own_flows
group by all
