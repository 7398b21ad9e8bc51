{{ unresolved_keys_of([
    'fct_flow_backtest', 'fct_flow_backtest_by_age', 'fct_flow_forecast', 'fct_flow_forecast_by_age',
]) }}
