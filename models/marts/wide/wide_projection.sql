{{ with_zone_labels(ref('fct_population_projection'), ['scenario', 'population']) }}
