select
    method,
    base_year,
    year,
    horizon,
    deviation_pct
from {{ ref('int_flow_backtests') }}
where deviation_pct is not null
