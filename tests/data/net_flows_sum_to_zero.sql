-- At every age, for each sex and in each group (Rees 1979, Table 19). A zone may be known at only one end.
select year, dimension, category, sum(net_flow) as net_flow
from {{ ref('int_area_indicators') }}
where grouping_name = 'zone'
group by year, dimension, category
having abs(sum(coalesce(net_flow, in_flow, -out_flow))) > 1e-9 * sum(turnover) + 1e-9
