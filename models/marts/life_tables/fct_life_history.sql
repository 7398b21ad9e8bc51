select
    year,
    sex,
    zone_code as birth_zone_code,
    other_zone_code as residence_zone_code,
    age_group,
    survivors,
    deaths as chance_of_dying,
    'estimated' as basis
from {{ ref('int_life_expectancies') }}
