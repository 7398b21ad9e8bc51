{# False for a model that the run has left out. See selectors.yml. #}
{% macro is_built(relation) %}
    {{ return(not execute or load_relation(relation) is not none) }}
{% endmacro %}


{% macro is_view(relation) %}
    {% set found = load_relation(relation) if execute else none %}
    {{ return(found is not none and found.is_view) }}
{% endmacro %}


{#
    Every row of a table. A view may have billions, so that of flows is checked for the first and last origins, and that
    of small areas in the last year.
#}
{% macro checked_rows(relation) -%}
    {%- if relation.identifier == 'fct_flow' and is_view(relation) -%}
        {%- set factors = relation.incorporate(path={'identifier': 'factor_corridor'}) -%}
        {#- As literals: DuckDB may work out the whole view before it applies a subquery's value. -#}
        {%- set ends = run_query('select min(origin_code), max(origin_code), min(year), max(year) from ' ~ factors).rows[0] -%}
        (
            select * from {{ relation }} where origin_code = {{ text_literal(ends[0]) }} and year = {{ ends[2] }}
            union all
            select * from {{ relation }} where origin_code = {{ text_literal(ends[1]) }} and year = {{ ends[3] }}
        )
    {%- elif relation.identifier == 'fct_small_area_projection' and is_view(relation) -%}
        {%- set factors = relation.incorporate(path={'identifier': 'factor_small_area'}) -%}
        (select * from {{ relation }} where year = {{ run_query('select max(year) from ' ~ factors).rows[0][0] }})
    {%- else -%}
        {{ relation }}
    {%- endif -%}
{%- endmacro %}
