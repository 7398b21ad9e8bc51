{{ unresolved_keys_of([
    'fct_schedule', 'fct_ethnic_schedule', 'fct_corridor_schedule', 'fct_corridor_age_profile', 'fct_schedule_fit',
    'fct_schedule_parameter', 'fct_area_class', 'fct_class', 'fct_class_schedule', 'fct_class_crosstab',
    'fct_class_distance', 'fct_class_level',
]) }}
