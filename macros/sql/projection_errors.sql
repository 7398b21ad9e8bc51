{# The first year of age in a label such as 15-19. Null for 'all'. #}
{% macro first_age(age_group) -%}
    try_cast(regexp_extract({{ age_group }}, '[0-9]+') as integer)
{%- endmacro %}


{% macro broad_age(age_from) -%}
    case when {{ age_from }} < 15 then '0-14' when {{ age_from }} < 65 then '15-64' when {{ age_from }} >= 65 then '65+' end
{%- endmacro %}


{# Errors grow almost in step with the horizon, and chance doubles their variance at 20,000 people. #}
{% macro error_shape(horizon, population) -%}
    (pow({{ horizon }}, 0.85) * sqrt(1 + 20000 / greatest({{ population }}, 100)))
{%- endmacro %}
