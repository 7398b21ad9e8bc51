{# Each key column, with its dimension and that dimension's own key. `references` in catalogue.py gives the same. #}
{% macro dimension_keys(ages) %}
    {% set keys = {
        'year': ('dim_year', 'year'),
        'scenario': ('dim_scenario', 'scenario'),
        'age_group': (ages, 'age_group'),
        'sex': ('dim_sex', 'sex'),
        'area_code': ('dim_small_area', 'area_code'),
        'ethnic_group': ('dim_ethnic_group', 'ethnic_group'),
    } %}
    {% for zone in ['zone', 'origin', 'destination', 'birth_zone', 'residence_zone'] %}
        {% do keys.update({zone ~ '_code': ('dim_zone', 'zone_code')}) %}
    {% endfor %}
    {% for role in ['', 'control_', 'census_', 'register_', 'previous_'] %}
        {% do keys.update({role ~ 'source_id': ('dim_source', 'source_id')}) %}
    {% endfor %}
    {{ return(keys) }}
{% endmacro %}


{# The keys of these marts that their dimensions lack. Their contracts say which keys each has. #}
{% macro unresolved_keys_of(marts, ages='dim_age') %}
    {% set keys = dimension_keys(ages) %}
    {% for dimension in keys.values() | map('first') | unique %}-- depends_on: {{ ref(dimension) }}
    {% endfor %}
    select '' as mart, '' as key_column, '' as missing_key where false
    {% for mart in marts %}
        {% set relation = ref(mart) %}
        {% set columns = graph.nodes['model.ravenstein.' ~ mart].columns | select('in', keys) | list if execute %}
        {% if columns %}union all ({{ unresolved_keys(relation, columns, keys) }}){% endif %}
    {% endfor %}
{% endmacro %}


{# Null is a dimension that a row is not by, 'all' is a total over it, and accounts call the rest of the world 'overseas'.
   None of those is a key. #}
{% macro unresolved_keys(mart, columns, keys) %}
    {#- The rows of a view are worked out once for all its keys. #}
    with facts as {{ 'materialized' if is_view(mart) else 'not materialized' }} (
        select {{ columns | join(', ') }} from {{ checked_rows(mart) }}
    )
    {% for column in columns %}
        {%- set dimension, key = keys[column] %}
        select '{{ mart.identifier }}' as mart, '{{ column }}' as key_column, used.key_value::varchar as missing_key
        from (select distinct {{ column }} as key_value from facts) as used
        anti join {{ ref(dimension) }} as dimension on used.key_value = dimension.{{ key }}
        where used.key_value is not null {{ "and used.key_value != 'all'" if key in ('age_group', 'sex', 'ethnic_group') }}
            {{ "and used.key_value != 'overseas'" if key == 'zone_code' }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
