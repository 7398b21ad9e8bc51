{# Null, NaN and infinity fail too. #}
{% test non_negative(model, columns) %}

select *
from {{ checked_rows(model) }}
where {% for column in columns %}(isfinite({{ column }}) and {{ column }} >= 0) is not true{{ ' or ' if not loop.last }}{% endfor %}

{% endtest %}
