select * exclude (is_backtest) from {{ ref('int_projection_scores') }}
where not is_backtest
