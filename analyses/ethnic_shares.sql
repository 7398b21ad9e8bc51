-- How has each ethnic group's share of moves changed?
select year, ethnic_group, round(share_pct, 1) as share_pct, round(growth_index) as growth_index, basis
from fct_ethnic_trend
order by ethnic_group, year
