{# The distinct sets of dimensions, such as 'OD' and 'AS', that the study has controls for. #}
{% macro control_dimensions(margins) %}
    {% if not (execute and load_relation(margins)) %}{{ return([]) }}{% endif %}
    {% set query %}select distinct 'x' || dimensions from {{ margins }} where use = 'control' order by all{% endset %}
    {{ return(run_query(query).columns[0].values() | map('replace', 'x', '') | list) }}
{% endmacro %}
