{{ with_zone_labels(ref('fct_zone_flow'), ['measure', 'interval_years', 'out_flow', 'in_flow', 'net_flow']) }}
