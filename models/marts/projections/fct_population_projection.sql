select scenario, year, zone_code, age_group, sex, ethnic_group, population, method, base_year, 'projected' as basis
from {{ ref('int_projected_populations') }}
