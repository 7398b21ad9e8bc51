-- Each pair of areas is one gain and one loss, or a tie (Stillwell 1983, Table 6).
select year, grouping_name, sum(gains_from) as gains, sum(loses_to) as losses
from {{ ref('fct_hierarchy') }}
group by year, grouping_name
having gains != losses or min(level_with) < 0 or gains + sum(level_with) / 2 != sum(expected_gains_from)
