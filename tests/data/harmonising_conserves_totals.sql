-- Each step leaves a table's total as it was, but for the changes that it recorded.
{% set steps = [
    ('stg_published_counts', 'stg_counts', []),
    ('stg_counts', 'int_counts_stated', []),
    ('int_counts_stated', 'int_counts_zoned', ['areas_left_out', 'flows_between_parts']),
    ('int_counts_zoned', 'int_counts_dated', ['part_period_left_out']),
    ('int_counts_dated', 'int_counts_harmonised', []),
] %}

with entries as (
    {% for before, after, changes in steps %}
        select '{{ after }}' as model, table_id, sum(quantity) as expected, 0 as found
        from {{ ref(before) }}
        group by table_id
        union all
        select '{{ after }}' as model, table_id, total_change as expected, 0 as found
        from {{ ref('int_adjustments') }}
        where list_contains({{ changes }}, step)
        union all
        select '{{ after }}' as model, table_id, 0 as expected, sum(quantity) as found
        from {{ ref(after) }}
        group by table_id
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select model, table_id, sum(expected) as expected_total, sum(found) as found_total
from entries
group by model, table_id
having abs(sum(expected) - sum(found)) > 1e-9 * sum(abs(expected)) + 1e-6
