-- Which zones gained and lost most in the latest year?
select member, round(net_flow) as net_flow, round(net_rate_per_1000, 1) as net_rate_per_1000, basis
from fct_area_indicator
where grouping_name = 'zone'
qualify year = max(year) over ()
order by net_flow desc
