{# Final = initial + gains - losses, on every row. #}
{% test account_closes(model, columns) %}

select *
from {{ model }}
where (
    abs(
        initial_population - final_population - deaths + in_flow - out_flow + coalesce(immigration, 0) - coalesce(emigration, 0)
        + {{ columns | join(' + ') }}
    ) <= 1e-6 + 1e-9 * (initial_population + final_population)
) is not true

{% endtest %}
