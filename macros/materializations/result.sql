{# A view of one result of a Python model, in one statement. dbt's own views take ten times as long. #}
{% materialization result, adapter='duckdb' %}
    {% set target = this.incorporate(type='view') %}
    {% set existing = load_cached_relation(this) %}
    {% do drop_relation_if_exists(existing) if existing and not existing.is_view %}
    {% call statement('main', auto_begin=false) %}
        create or replace view {{ target }} as {{ sql }};
    {% endcall %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}
