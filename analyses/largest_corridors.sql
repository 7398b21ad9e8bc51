-- Which are the ten largest corridors?
select origin_member, destination_member, round(flow) as flow, basis
from fct_area_corridor
where grouping_name = 'zone'
qualify year = max(year) over ()
order by flow desc
limit 10
