{% macro basis(is_estimated, declared) -%}
    case when {{ declared }} != 'observed' then {{ declared }} when {{ is_estimated }} then 'estimated' else 'observed' end
{%- endmacro %}


{# The last completed year of age in a group, or null for an open group. #}
{% macro last_age(age_stop) -%}
    nullif({{ age_stop }}, 200) - 1
{%- endmacro %}


{% macro text_literal(text) -%}
    '{{ text | string | replace("'", "''") }}'
{%- endmacro %}


{% macro finite(expression) -%}
    case when isfinite({{ expression }}) then {{ expression }} end
{%- endmacro %}


{# A view that names its database breaks when the file is renamed. #}
{% macro local(relation) -%}
    {{ relation.identifier }}
{%- endmacro %}


{# False for totals that still count moves inside zones, since no table of the other direction could take them off. #}
{% macro counts_only_crossings() -%}
    (not counts_within_moves or margin_id in (
        select unnest([out_margin_id, in_margin_id]) from {{ ref('int_moves_within_totals') }}
    ))
{%- endmacro %}
