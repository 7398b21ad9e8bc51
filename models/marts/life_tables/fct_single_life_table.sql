select
    year,
    zone_code,
    sex,
    age_group,
    death_rate,
    fertility_rate,
    survivors,
    years
from {{ ref('int_single_life_tables') }}
