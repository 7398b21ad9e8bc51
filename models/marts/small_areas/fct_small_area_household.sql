select scenario, year, area_code, zone_code, households, dwellings, 'projected' as basis
from {{ ref('int_small_area_people') }}
where households is not null
