{#
    A warehouse has every mart. Those that a run leaves out and that are not there yet are made empty, from their
    contracts, provided that the run ends with audit_skipped, which says why.
#}
{% macro create_unselected_marts() %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% set notes = 'scratch.' ~ target.schema %}
        create table if not exists {{ notes }}.unbuilt_marts (table_name varchar);
        {% set is_whole = 'model.ravenstein.audit_skipped' in selected_resources %}
        {% set selected = [] %}
        {% for node in graph.nodes.values() if node.resource_type == 'model' and node.fqn[:2] == ['ravenstein', 'marts'] %}
            {% if node.unique_id in selected_resources %}
                {% do selected.append(node.name) %}
            {% elif is_whole and not adapter.get_relation(node.database, node.schema, node.name) %}
                {% set relation = api.Relation.create(node.database, node.schema, node.name, type='table') %}
                create table {{ relation }} (
                    {%- for column in node.columns.values() %}"{{ column.name }}" {{ column.data_type }},{% endfor -%}
                );
                {{ comments_on(relation, node) }}
                insert into {{ notes }}.unbuilt_marts values ('{{ node.name }}');
            {% endif %}
        {% endfor %}
        delete from {{ notes }}.unbuilt_marts where list_contains({{ selected }}, table_name);
    {% endif %}
{% endmacro %}


{# The results are kept in scratch too, since a run of some models may make audit_check anew. #}
{% macro record_test_results(results) %}
    {% set tests = results | selectattr('node.resource_type', 'equalto', 'test') | list %}
    {% if execute and flags.WHICH in ('build', 'run', 'test') %}
        {% set kept = 'scratch.' ~ target.schema ~ '.test_results' %}
        create table if not exists {{ kept }} (
            check_name varchar primary key, subject varchar, status varchar, failures bigint
        );
        {% if tests %}
            insert or replace into {{ kept }} values
            {% for result in tests %}
                (
                    {{ text_literal(result.node.name) }},
                    {{ text_literal(result.node.refs | map(attribute='name') | unique | join(', ')) }},
                    {{ text_literal(result.status) }},
                    {{ result.failures or 0 }}
                ){{ ';' if loop.last else ',' }}
            {% endfor %}
        {% endif %}
        {% set audit = adapter.get_relation(target.database, target.schema, 'audit_check') %}
        {% if audit %}
            delete from {{ audit }} where tool = 'dbt';
            insert into {{ audit }} select 'dbt', * from {{ kept }} order by check_name;
        {% endif %}
    {% endif %}
{% endmacro %}
