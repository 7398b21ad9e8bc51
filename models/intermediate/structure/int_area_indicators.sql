with flows as (
    select *, population * if(measure = 'moves', interval_years, 1) as exposure from {{ ref('int_area_flows') }}
)

select
    * exclude (exposure),
    in_flow - out_flow as net_flow,
    in_flow + out_flow as turnover,
    1000 * out_flow / nullif(exposure, 0) as out_rate_per_1000,
    1000 * in_flow / nullif(exposure, 0) as in_rate_per_1000,
    1000 * net_flow / nullif(exposure, 0) as net_rate_per_1000,
    100 * out_flow / nullif(sum(out_flow) over pool, 0) as out_share_pct,
    100 * in_flow / nullif(sum(in_flow) over pool, 0) as in_share_pct,
    100 * in_flow / nullif(out_flow, 0) as in_out_ratio,
    100 * net_flow / nullif(turnover, 0) as effectiveness_pct,
    100 * out_flow / nullif(first(out_flow) over series, 0) as out_index,
    100 * in_flow / nullif(first(in_flow) over series, 0) as in_index,
    first(year) over series as base_year
from flows
window
    pool as (partition by year, grouping_name, dimension, category),
    series as (partition by grouping_name, member, dimension, category, measure, interval_years order by year)
