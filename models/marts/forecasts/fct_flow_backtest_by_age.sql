select
    method,
    base_year,
    year,
    horizon,
    age_from,
    {{ last_age('age_stop') }} as age_to,
    deviation_pct
from {{ ref('int_flow_backtests_by_age') }}
where deviation_pct is not null
