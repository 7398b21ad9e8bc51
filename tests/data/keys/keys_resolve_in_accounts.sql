{{ unresolved_keys_of([
    'fct_account', 'fct_relocation_probability', 'fct_account_migrant', 'fct_cohort_component', 'fct_zone_component',
    'fct_component_correlation', 'fct_population_history', 'fct_shift_share', 'fct_ageing_in_place',
], ages='dim_age_band') }}
