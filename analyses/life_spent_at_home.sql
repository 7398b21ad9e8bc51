-- How much of a life is spent in the zone of birth?
select year, sex, birth_zone_code, round(100 * years_allocation) as at_home_pct, return_move_correction
from fct_lifetime
where birth_zone_code = residence_zone_code
order by year, sex, at_home_pct
