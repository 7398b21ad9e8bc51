{# The distinct sets of dimensions, such as 'OD' and 'AS', that the study has controls for. #}
{% macro control_dimensions(margins) %}
    {% if not (execute and load_relation(margins)) %}{{ return([]) }}{% endif %}
    {% set query %}select distinct 'x' || dimensions from {{ margins }} where use = 'control' order by all{% endset %}
    {{ return(run_query(query).columns[0].values() | map('replace', 'x', '') | list) }}
{% endmacro %}


{# fct_flow; or, when that is a view, the stored summary that has these dimensions. #}
{% macro flows_by(dimensions) -%}
    {%- if not is_view(ref('fct_flow')) or dimensions[:3] in ('ODA', 'ODS') -%}
        {{ ref('fct_flow') }}
    {%- elif dimensions[:2] == 'OD' -%}
        {{ ref('fct_corridor_flow') }}
    {%- else -%}
        (
            select *, zone_code as origin_code, zone_code as destination_code, unadjusted_{{ 'in' if 'D' in dimensions else 'out' }}_flow as unadjusted_flow
            from {{ ref('fct_zone_flow') }}
        )
    {%- endif -%}
{%- endmacro %}
