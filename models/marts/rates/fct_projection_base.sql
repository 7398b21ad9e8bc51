select year, zone_code, age_group, sex, ethnic_group, population
from {{ ref('int_base_population') }}
