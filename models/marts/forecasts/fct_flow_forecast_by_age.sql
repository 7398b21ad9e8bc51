select
    method,
    base_year,
    year,
    horizon,
    origin_code,
    destination_code,
    age_from,
    {{ last_age('age_stop') }} as age_to,
    flow,
    'forecast' as basis
from {{ ref('int_flow_forecasts_by_age') }}
