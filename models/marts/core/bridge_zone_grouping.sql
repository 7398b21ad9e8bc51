select grouping_name, zone_code, member
from {{ ref('raw_lookups') }}
where part = 'grouping' and member is not null
