-- Which corridors have a retirement peak?
select zone_code as origin_code, destination_code, round(retirement_peak_age) as peak_age, basis
from fct_schedule_fit
where scope = 'corridor' and retirement_peak_age is not null
order by migrants desc
