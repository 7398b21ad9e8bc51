with flows as (
    select *, population * if(measure = 'moves', interval_years, 1) as exposure from {{ ref('int_area_flows') }}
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
    100 * sum(abs(in_flow - out_flow)) / nullif(sum(in_flow + out_flow), 0) as effectiveness_pct,
    50
    * sum(abs(in_flow - out_flow)) filter (population is not null)
    / nullif(sum(exposure), 0) as aggregate_net_rate_pct,
    {{ least_certain('basis') }} as basis
from flows
group by all
