{# Every key that is not null is in its dimension. #}
{% test keys_resolve(model, columns) %}

    {% set dimensions = {'age_group': 'dim_age', 'sex': 'dim_sex', 'ethnic_group': 'dim_ethnic_group', 'year': 'dim_year', 'source_id': 'dim_source'} %}
{# The rows of a view are worked out once for all its keys. #}
with facts as {{ 'materialized' if is_view(model) else 'not materialized' }} (
    select {{ columns | join(', ') }} from {{ checked_rows(model) }}
)

    {% for column in columns %}
select distinct '{{ column }}' as key_column, facts.{{ column }}::varchar as missing_key
from facts
anti join {{ ref(dimensions.get(column, 'dim_zone')) }} as dimension
    on facts.{{ column }} = dimension.{{ column if column in dimensions else 'zone_code' }}
where facts.{{ column }} is not null
{{ 'union all' if not loop.last }}
{% endfor %}

{% endtest %}
