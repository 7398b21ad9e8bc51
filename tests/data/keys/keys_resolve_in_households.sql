{{ unresolved_keys_of([
    'fct_household_projection', 'fct_scenario_effect', 'fct_derived_projection', 'fct_household_rate',
    'fct_occupancy', 'fct_dwelling_stock',
], ages='dim_age_band') }}
