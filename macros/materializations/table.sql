{#
    dbt's own builds under another name and renames, to protect readers. No one reads a warehouse until
    it is finished, and over 140 models those extra statements are a tenth of a build.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set target = this.incorporate(type='table') %}
    {% do drop_relation_if_exists(load_cached_relation(this)) %}
    {% call statement('main', language=model['language']) -%}
        {{- create_table_as(false, target, compiled_code, model['language']) }}
    {%- endcall %}
    {% do run_hooks(post_hooks) if post_hooks %}
    {% do describe_relation(target) %}
    {% do adapter.commit() %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}


{% macro describe_relation(relation) %}
    {% if config.persist_relation_docs() and model.description %}
        {% set name = relation | string %}
        {% call statement('describe') %}
            comment on {{ relation.type }} {{ name }} is $text${{ model.description }}$text$;
            {% for column in model.columns.values() %}
                comment on column {{ name }}."{{ column.name }}" is $text${{ column.description }}$text$;
            {% endfor %}
        {% endcall %}
    {% endif %}
{% endmacro %}
