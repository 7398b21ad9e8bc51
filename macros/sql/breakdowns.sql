{# With `by_breakdown`, one row for the whole and one for each age group, sex and ethnic group. #}
{% macro breakdown_columns() -%}
    case
        when grouping(age_group) = 0 then 'age'
        when grouping(sex) = 0 then 'sex'
        when grouping(ethnic_group) = 0 then 'ethnic_group'
        else 'total'
    end as dimension,
    coalesce(age_group, sex, ethnic_group, 'all') as category
{%- endmacro %}


{% macro by_breakdown() -%}
    grouping sets ((), (age_group), (sex), (ethnic_group))
{%- endmacro %}
