-- Which zones gain people in their twenties?
select zone_name, round(sum(net_flow)) as net_gain, min(basis) as basis
from wide_zone_flow
where age_from between 20 and 29 and year = (select max(year) from fct_zone_flow)
group by zone_name
order by net_gain desc
