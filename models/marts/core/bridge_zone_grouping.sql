select grouping_name, zone_code, member
from {{ ref('stg_groupings') }}
where member is not null
