{{ with_zone_labels(ref('fct_population'), ['population']) }}
