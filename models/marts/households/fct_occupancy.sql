select
    zone_code,
    households_per_dwelling,
    100 * (1 - households_per_dwelling) as empty_pct,
    if(has_own_stock and has_own_total, 'estimated', 'assumed') as basis
from {{ ref('int_occupancies') }}
