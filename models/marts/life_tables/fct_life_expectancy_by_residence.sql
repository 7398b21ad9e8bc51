select
    year,
    sex,
    age_group,
    zone_code,
    other_zone_code as residence_zone_code,
    years_by_residence as years,
    transfers,
    'estimated' as basis
from {{ ref('int_life_expectancies') }}
