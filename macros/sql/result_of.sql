{# This model's own table among the results of a Python model. See `hand_over` in pipeline/tables.py. #}
{% macro result_of(fit) -%}
    {{ fit.database }}.{{ fit.schema }}.{{ fit.identifier }}__{{ this.identifier }}
{%- endmacro %}
