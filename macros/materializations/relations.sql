{#
    dbt's own tables and views are built under another name and renamed, to protect readers. No one reads a warehouse
    until it is finished, and those extra statements would be a tenth of a build.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if model['language'] == 'sql' %}{{ return(build_relation('table')) }}{% endif %}
    {# dbt runs Python only from a materialisation itself. #}
    {% set target = this.incorporate(type='table') %}
    {% do drop_relation_if_exists(load_cached_relation(this)) %}
    {% call statement('main', language='python') -%}
        {{- create_table_as(false, target, compiled_code, 'python') }}
    {%- endcall %}
    {% do adapter.commit() %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(build_relation('view')) }}
{% endmaterialization %}


{# A table, unless it would have more cells than the study wants stored. #}
{% materialization table_or_view, adapter='duckdb' %}
    {% set size %}
        select (
            {% if this.identifier == 'fct_flow' %}
                select coalesce(sum(cell_count), 0) from {{ ref('int_flow_years') }}
            {% else %}
                select count(*) from ({{ compiled_code }})
            {% endif %}
        ) > (select max_stored_cells from {{ ref('stg_settings') }})
    {% endset %}
    {{ return(build_relation('view' if run_query(size).rows[0][0] else 'table')) }}
{% endmaterialization %}


{# A table with its contract's columns, and others that the study names. #}
{% materialization table_with_groupings, adapter='duckdb' %}
    {{ return(build_relation('table', further_columns='A grouping of zones, from the column of this name in the zones file.')) }}
{% endmaterialization %}


{# `further_columns` describes any column that the contract lacks. Without it, such a column breaks the contract. #}
{% macro build_relation(type, further_columns=none) %}
    {% set target = this.incorporate(type=type) %}
    {% set existing = load_cached_relation(this) %}
    {% do run_hooks(pre_hooks) if pre_hooks %}
    {% do drop_relation_if_exists(existing) if existing %}
    {% call statement('main') %}
        create {{ type }} {{ target }} as ({{ compiled_code }}
        );
        {{ comments_on(target, model) if config.persist_relation_docs() }}
    {% endcall %}
    {% do enforce_contract(target, further_columns) if config.get('contract').enforced %}
    {% do run_hooks(post_hooks) if post_hooks %}
    {% do adapter.commit() %}
    {{ return({'relations': [target]}) }}
{% endmacro %}


{% macro comments_on(relation, node) %}
    {% set name = relation | string %}
    comment on {{ relation.type }} {{ name }} is $text${{ node['description'] }}$text$;
    {% for column in node['columns'].values() %}
        comment on column {{ name }}."{{ column['name'] }}" is $text${{ column['description'] }}$text$;
    {% endfor %}
{% endmacro %}


{# dbt's own check plans the model's query a second time. This one looks at what was built. #}
{% macro enforce_contract(relation, further_columns) %}
    {% set query %}
        select column_name, built.column_type, promised.column_type
        from (describe {{ relation }}) as built
        full join (values
            {%- for column in model.columns.values() %}
                ('{{ column.name }}', typeof(null::{{ column.data_type }})){{ ',' if not loop.last }}
            {%- endfor %}
        ) as promised (column_name, column_type) using (column_name)
        where built.column_type is distinct from promised.column_type
    {% endset %}
    {% for name, built, promised in adapter.execute(query, fetch=true)[1].rows %}
        {% if promised or not further_columns %}
            {{ exceptions.raise_compiler_error(
                relation.identifier ~ ' breaks its contract: ' ~ name ~ ' is ' ~ (built or 'missing')
                ~ ', and the contract has ' ~ (promised or 'no such column') ~ '.'
            ) }}
        {% endif %}
        {% do adapter.execute(
            'comment on column ' ~ relation ~ '."' ~ name | replace('"', '""') ~ '" is ' ~ text_literal(further_columns)
        ) %}
    {% endfor %}
{% endmacro %}
