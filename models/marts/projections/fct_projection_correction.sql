select scenario, year, zone_code, age_group, sex, reason, people, 'projected' as basis
from {{ ref('int_projected_corrections') }}
