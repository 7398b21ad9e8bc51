select
    zone_code,
    households_per_dwelling,
    100 * (1 - households_per_dwelling) as empty_pct,
    if(has_own_stock and has_own_total, 'estimated', 'assumed') as basis,
    has_own_total,
    has_own_ages,
    has_own_stock,
    has_own_communal
from {{ ref('int_occupancies') }}
