-- Does the older population grow by ageing in place or by moving in?
select zone_code, round(sum(natural_increase)) as by_ageing, round(sum(in_flow - out_flow)) as by_moves
from fct_ageing_in_place
where scenario = 'principal' and threshold_age = 60
group by zone_code
order by by_ageing desc
