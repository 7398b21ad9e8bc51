select
    component,
    origin_code,
    destination_code,
    age_group,
    sex,
    ethnic_group,
    rate,
    rates_through,
    if(is_assumed, 'assumed', 'estimated') as basis,
    rate_years
from {{ ref('int_corridor_rates') }}
