select source_id, area, zone_code, share
from {{ ref('raw_areas') }}
