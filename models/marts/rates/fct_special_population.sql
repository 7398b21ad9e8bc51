select year, zone_code, age_group, sex, ethnic_group, population, 'estimated' as basis
from {{ ref('int_special_population') }}
-- A year in which no one is held apart keeps one row, so that it is not taken for a year with no count.
qualify population > 0 or row_number() over (partition by year order by zone_code, age_group, sex, ethnic_group) = 1
