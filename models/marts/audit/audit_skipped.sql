{% set needs = {
    'fct_flow': 'a source of flows with `use: control`',
    'fct_observed_flow': 'a source of flows',
    'fct_within_zone_flow': 'a table of flows with a diagonal, or recodes that merge areas',
    'fct_population': 'a source of kind `population`',
    'fct_vital_event': 'a source of kind `births`, `deaths`, `immigration` or `emigration`',
} %}

{% for table_name, input in needs.items() %}
    select '{{ table_name }}' as table_name, 'It needs {{ input }}.' as reason
    where not exists (select 1 from {{ ref(table_name) }})
    {% if not loop.last %}union all{% endif %}
{% endfor %}
