select
    method,
    base_year,
    year,
    horizon,
    origin_code,
    destination_code,
    measure,
    flow,
    flow_lower,
    flow_upper,
    'forecast' as basis
from {{ ref('int_flow_forecasts') }}
