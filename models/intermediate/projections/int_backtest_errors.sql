with projected as (
    select true as is_backtest, * from {{ ref('int_backtest_populations') }}
),

counted as (
    select * from {{ ref('int_whole_population') }}
),

{{ beside_observed() }}
