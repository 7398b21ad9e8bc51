select year, age_group, sex, population, 'assumed' as basis
from {{ ref('int_outside_population') }}
