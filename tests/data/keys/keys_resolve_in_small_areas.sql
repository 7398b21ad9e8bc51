{{ unresolved_keys_of([
    'fct_small_area_count', 'fct_small_area_projection', 'fct_small_area_total', 'fct_small_area_household',
    'fct_small_area_derived', 'fct_small_area_backtest', 'fct_small_area_method', 'fct_site_profile',
    'factor_small_area', 'factor_small_area_cell',
], ages='dim_age_band') }}
