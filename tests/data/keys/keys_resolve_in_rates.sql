{{ unresolved_keys_of([
    'fct_projection_base', 'fct_outside_population', 'fct_projection_rate', 'fct_scenario_rate',
    'fct_projection_corridor_rate', 'fct_special_population', 'fct_group_rule',
], ages='dim_age_band') }}
