{# NaN and infinity fail too, and so does null unless it stands for a count that is unknown. #}
{% test non_negative(model, columns, may_be_unknown=false) %}

select *
from {{ checked_rows(model) }}
where
{% for column in columns %}
    (isfinite({{ column }}) and {{ column }} >= 0) is {{ 'false' if may_be_unknown else 'not true' }}{{ ' or' if not loop.last }}
{% endfor %}

{% endtest %}
