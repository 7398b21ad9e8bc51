{{ unresolved_keys_of([
    'dim_zone_boundary', 'bridge_zone_grouping', 'dim_year', 'fct_flow', 'factor_corridor', 'factor_zone',
    'factor_cell', 'fct_observed_flow', 'fct_within_zone_flow', 'fct_population', 'fct_vital_event',
    'fct_corridor_flow', 'fct_zone_flow', 'audit_plausibility',
]) }}
