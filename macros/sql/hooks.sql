{# The study names these columns, so no YAML file can describe them. #}
{% macro describe_groupings(relation) %}
    {% if execute %}
        {% for column in adapter.get_columns_in_relation(relation) if column.name not in model.columns %}
            comment on column {{ relation }}."{{ column.name | replace('"', '""') }}"
            is 'A grouping of zones, from the column of this name in the zones file.';
        {% endfor %}
    {% endif %}
{% endmacro %}


{% macro record_test_results(results) %}
    {% set tests = results | selectattr('node.resource_type', 'equalto', 'test') | list %}
    {% set audit = adapter.get_relation(target.database, target.schema, 'audit_check') if execute else none %}
    {% if tests and audit %}
        {#- A run of some models keeps the results of the other tests. #}
        delete from {{ audit }} where tool = 'dbt' and check_name in (
            {%- for result in tests %}{{ text_literal(result.node.name) }}{{ ', ' if not loop.last }}{% endfor -%}
        );
        insert into {{ audit }} values
        {% for result in tests | sort(attribute='node.name') %}
            (
                'dbt',
                {{ text_literal(result.node.name) }},
                {{ text_literal(result.node.refs | map(attribute='name') | unique | join(', ')) }},
                {{ text_literal(result.status) }},
                {{ result.failures or 0 }}
            ){{ ',' if not loop.last }}
        {% endfor %}
    {% endif %}
{% endmacro %}
