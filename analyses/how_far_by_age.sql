-- At which ages does distance matter least?
select member as age_group, round(beta, 2) as beta, round(mean_distance_km) as mean_distance_km
from fct_distance_decay
where scope = 'age' and decay = 'power'
qualify year = max(year) over ()
order by beta
