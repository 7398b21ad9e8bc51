select
    year,
    zone_code,
    sex,
    age_group,
    death_rate,
    fertility_rate,
    survivors,
    years,
    if(is_assumed, 'assumed', 'estimated') as basis
from {{ ref('int_single_life_tables') }}
