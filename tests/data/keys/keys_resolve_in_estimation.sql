{{ unresolved_keys_of([
    'fct_validation', 'fct_validation_by_size', 'fct_loglinear_model', 'fct_model_flow',
    'fct_multiplicative_component', 'fct_ethnic_trend', 'fct_ethnic_corridor_trend', 'fct_ethnic_age_trend',
    'fct_sex_adjustment',
]) }}
