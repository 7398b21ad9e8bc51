-- How many children of school age will each zone have?
select zone_name, year, round(sum(population)) as children, basis
from wide_projection
where scenario = 'principal' and age_from between 5 and 14
group by zone_name, year, basis
order by zone_name, year
