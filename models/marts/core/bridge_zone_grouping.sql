select grouping_name, zone_code, member
from {{ ref('raw_groupings') }}
where member is not null
