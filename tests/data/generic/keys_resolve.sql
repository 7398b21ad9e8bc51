{# Every key that is not null is in its dimension. #}
{% test keys_resolve(model, columns) %}

    {% set dimensions = {'age_group': 'dim_age', 'sex': 'dim_sex', 'ethnic_group': 'dim_ethnic_group', 'year': 'dim_year', 'source_id': 'dim_source'} %}
    {% for column in columns %}
select distinct '{{ column }}' as key_column, facts.{{ column }}::varchar as missing_key
from {{ checked_rows(model) }} as facts
anti join {{ ref(dimensions.get(column, 'dim_zone')) }} as dimension
    on facts.{{ column }} = dimension.{{ column if column in dimensions else 'zone_code' }}
where facts.{{ column }} is not null
{{ 'union all' if not loop.last }}
{% endfor %}

{% endtest %}
