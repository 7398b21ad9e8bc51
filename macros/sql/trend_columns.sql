{# A group's share of its cell in the year, and its index against the first year of the same measure. #}
{% macro trend_columns(cell) -%}
    {%- for flow in ['flow', 'unadjusted_flow'] -%}
        {%- set prefix = flow | replace('flow', '') %}
    100 * {{ flow }} / nullif(sum({{ flow }}) over (partition by {{ (['year'] + cell) | join(', ') }}), 0) as {{ prefix }}share_pct,
    100 * {{ flow }} / nullif(first({{ flow }}) over (
        partition by {{ (['measure', 'interval_years', 'ethnic_group'] + cell) | join(', ') }} order by year
    ), 0) as {{ prefix }}growth_index{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
