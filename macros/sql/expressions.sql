{% macro basis(is_estimated, declared) -%}
    case when {{ declared }} != 'observed' then {{ declared }} when {{ is_estimated }} then 'estimated' else 'observed' end
{%- endmacro %}


{# An aggregate: a sum is observed only if all that went into it was, and otherwise takes its weakest label. #}
{% macro least_certain(basis, over='') -%}
    {#- The others are in alphabetical order: assumed, estimated, reconstructed. It must also run in PostgreSQL. -#}
    coalesce(min(case when {{ basis }} != 'observed' then {{ basis }} end) {{ over }}, min({{ basis }}) {{ over }})
{%- endmacro %}


{# An aggregate that is null if any of its terms is: a suppressed count is not a zero. #}
{% macro sum_if_known(expression) -%}
    if(count({{ expression }}) = count(*), sum({{ expression }}), null)
{%- endmacro %}


{# The last completed year of age in a group, or null for an open group. #}
{% macro last_age(age_stop) -%}
    nullif({{ age_stop }}, 200) - 1
{%- endmacro %}


{# The first age past a group, as `age_stop` is upstream: 200 for an open group. #}
{% macro age_stop(age_to) -%}
    coalesce({{ age_to }} + 1, 200)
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


{# An aggregate: the first few distinct values in order, as text, and how many more there are. #}
{% macro listing(column, most=8) -%}
    array_to_string(list_sort(list(distinct {{ column }}))[:{{ most }}], ', ')
    || if(count(distinct {{ column }}) > {{ most }}, ' and ' || (count(distinct {{ column }}) - {{ most }}) || ' more', '')
{%- endmacro %}


{% macro age_label(age_from, age_stop) -%}
    {{ age_from }} || case when {{ age_stop }} = 200 then '+' when {{ age_stop }} > {{ age_from }} + 1 then '-' || ({{ age_stop }} - 1) else '' end
{%- endmacro %}
