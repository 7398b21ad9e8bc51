select
    method,
    base_year,
    year,
    horizon,
    deviation_pct
from {{ ref('int_forecasts') }}
where part = 'backtest' and deviation_pct is not null
