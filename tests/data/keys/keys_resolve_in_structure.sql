{{ unresolved_keys_of([
    'fct_group_flow', 'fct_area_indicator', 'fct_area_indicator_detail', 'fct_system_indicator',
    'fct_system_indicator_detail', 'fct_courgeau', 'fct_area_corridor', 'fct_component_stability', 'fct_net_balance',
    'fct_hierarchy', 'fct_spatial_focus', 'fct_distance_moved', 'fct_destination_dissimilarity',
    'fct_migration_scale', 'fct_intensity_index', 'fct_distance_decay', 'fct_interaction_model',
    'fct_interaction_flow',
]) }}
