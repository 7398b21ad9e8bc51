{{ unresolved_keys_of(['fct_labour_projection', 'fct_activity_rate', 'fct_labour_market'], ages='dim_age_band') }}
