select
    year,
    zone_code,
    age_group,
    sex,
    share_pct as national_share_pct,
    growth_rate_per_1000
from {{ ref('int_stable_populations') }}
