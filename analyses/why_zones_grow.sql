-- Does each zone grow by births or by migration?
select
    zone_code, round(natural_rate_per_1000, 1) as by_births, round(internal_rate_per_1000, 1) as by_moves, balance_class
from fct_zone_component
qualify year = max(year) over ()
order by growth_rate_per_1000 desc
