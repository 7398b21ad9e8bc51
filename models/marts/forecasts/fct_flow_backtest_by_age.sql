select
    method,
    base_year,
    year,
    horizon,
    age_from,
    {{ last_age('age_stop') }} as age_to,
    deviation_pct
from {{ ref('int_forecasts') }}
where part = 'backtest_by_age' and deviation_pct is not null
