{# Each side analysis, with its title and the marts that it fills. See `side_analysis` in pipeline/context.py. #}
{% set analyses = {
    'int_schedules': ('age schedules', ['fct_schedule', 'fct_ethnic_schedule', 'fct_corridor_schedule']),
    'int_area_classes': ('classes of area', ['fct_area_class']),
    'int_interaction': ('interaction models', ['fct_distance_decay', 'fct_interaction_model']),
    'int_forecasts': ('forecasts of flows', ['fct_flow_backtest', 'fct_flow_forecast']),
    'int_cohort_events': ('accounts by cohort', ['fct_cohort_component', 'fct_shift_share']),
    'int_life_tables': ('life tables', ['fct_life_expectancy', 'fct_vital_measure']),
    'int_backtests': ('back-tests of projections', ['fct_projection_backtest', 'fct_interval_record']),
    'int_group_backtests': ('back-tests of ethnic groups', ['fct_group_backtest']),
    'int_compared_methods': ('projections by other methods', []),
    'int_loglinear_models': ('log-linear models', ['fct_loglinear_model']),
    'int_model_flows': ('flows by the published models', ['fct_model_flow']),
} %}

select []::varchar[] as table_names, '' as reason
where false
{% for model, (title, marts) in analyses.items() if is_built(ref(model)) %}
    union all
    select {{ marts }}::varchar[] as table_names, 'The {{ title }} could not be computed. ' || reason as reason
    from {{ reason_of(ref(model)) }}
    where reason is not null
{% endfor %}
