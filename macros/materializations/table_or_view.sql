{# A table, unless the estimate has more cells than the study wants stored. #}
{% materialization table_or_view, adapter='duckdb' %}
    {% set size %}
        select coalesce(sum(cell_count), 0) > (select max_stored_cells from {{ ref('raw_settings') }})
        from {{ ref('int_flow_years') }}
    {% endset %}
    {% set target = this.incorporate(type='view' if run_query(size).rows[0][0] else 'table') %}
    {% do drop_relation_if_exists(load_cached_relation(this)) %}
    {% call statement('main') %}
        create {{ target.type }} {{ target }} as ({{ sql }});
    {% endcall %}
    {% do describe_relation(target) %}
    {% do adapter.commit() %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}
