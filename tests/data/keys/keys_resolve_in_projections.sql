{{ unresolved_keys_of([
    'fct_population_projection', 'fct_projection_component', 'fct_projection_summary',
    'fct_projection_score', 'fct_projection_correction', 'fct_projection_backtest',
    'fct_reference_projection', 'fct_group_backtest',
], ages='dim_age_band') }}
