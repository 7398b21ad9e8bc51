select
    method,
    base_year,
    year,
    horizon,
    deviation_pct
from {{ ref('int_flow_backtests') }}
-- It is not finite where no one moved, or where a method has nothing to go on.
where isfinite(deviation_pct)
