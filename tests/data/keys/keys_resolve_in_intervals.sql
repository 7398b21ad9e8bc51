{# fct_projection_draw has the keys of factor_draw_population, and too many rows to read. #}
{{ unresolved_keys_of([
    'fct_projection_interval', 'fct_projection_age_interval', 'fct_scenario_interval', 'fct_grouping_interval',
    'fct_household_interval', 'fct_derived_interval', 'fct_interval_basis', 'fct_interval_record',
    'factor_draw_population', 'factor_draw_year', 'factor_draw_path', 'factor_draw_age',
], ages='dim_age_band') }}
