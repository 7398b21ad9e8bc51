{{ unresolved_keys_of([
    'fct_census_comparison', 'fct_census_similarity', 'fct_level_break', 'fct_infant_migrant',
    'fct_transition_outflow', 'fct_transition_flow',
]) }}
