select age_group, age_from, age_stop
from {{ ref('raw_ages') }}
