-- Is migration becoming less common, or less effective?
select year, round(intensity_pct, 2) as intensity_pct, round(effectiveness_pct, 1) as effectiveness_pct
from fct_system_indicator
where grouping_name = 'zone'
order by year
