select scenario, name, year, zone_code, sum(value) as value, bool_or(is_pro_rata) as is_pro_rata, 'projected' as basis
from {{ ref('int_derived_cells') }}
group by all
