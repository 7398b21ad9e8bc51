select year, zone_code, age_group, sex, ethnic_group, population, published_age_group
from {{ ref('int_base_population') }}
