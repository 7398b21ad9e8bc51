{# This model's own table, or one by `name`, among the results of a Python model. See `hand_over` in pipeline/tables.py. #}
{% macro result_of(fit, name=none) -%}
    {{ fit.database }}.{{ fit.schema }}.{{ fit.identifier }}__{{ name or this.identifier }}
{%- endmacro %}


{# Why a side analysis could not be computed, or null. See `side_analysis` in pipeline/context.py. #}
{% macro reason_of(analysis) -%}
    scratch.{{ analysis.schema }}.{{ analysis.identifier }}__skipped
{%- endmacro %}
