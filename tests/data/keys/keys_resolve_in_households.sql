{{ unresolved_keys_of([
    'fct_household_projection', 'fct_scenario_effect', 'fct_derived_projection', 'fct_household_rate',
    'fct_occupancy', 'fct_dwelling_stock', 'fct_household_type_projection', 'fct_household_type_share',
    'fct_counted_household_rate', 'fct_reference_household', 'fct_derived_rate',
], ages='dim_age_band') }}
