select year, age_group, sex, ethnic_group, sum(in_flow) as in_flow, sum(out_flow) as out_flow
from {{ ref('fct_zone_flow') }}
group by year, age_group, sex, ethnic_group
having abs(sum(coalesce(net_flow, in_flow, -out_flow))) > 1e-9 * sum(out_flow) + 1e-9
