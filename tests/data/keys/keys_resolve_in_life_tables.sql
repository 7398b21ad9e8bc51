{{ unresolved_keys_of([
    'fct_life_expectancy', 'fct_life_expectancy_by_residence', 'fct_life_history', 'fct_lifetime',
    'fct_lifetime_summary', 'fct_stable_population', 'fct_single_life_table', 'fct_vital_measure',
    'fct_vital_variation',
], ages='dim_age_band') }}
