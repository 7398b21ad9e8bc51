{% test unique_grain(model, columns) %}

select {{ columns | join(', ') }}, count(*) as row_count
from {{ checked_rows(model) }}
group by all
having count(*) > 1

{% endtest %}
