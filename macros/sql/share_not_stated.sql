{# The counts, with those that are not stated shared out, one dimension after another. #}
{% macro with_not_stated_shared(counts) %}
{%- set dimensions = dimensions_not_stated(counts) -%}
with counts_stated as (
    select * from {{ counts }}
)

{% for dimension in dimensions %}
, {{ share_not_stated((loop.previtem or 'counts') ~ '_stated', dimension) }}
{% endfor %}

select * exclude (is_age_not_stated) from {{ (dimensions[-1] if dimensions else 'counts') ~ '_stated' }}
{% endmacro %}


{#
    CTEs that share out the rows of `source` whose `dimension` is not stated, ending in `<dimension>_stated`.
    The shares are those of the closest rows that do state it: alike in all else; failing that, of the
    same zone (for an origin or destination, the reverse flows); failing that, the whole table.
#}
{% macro share_not_stated(source, dimension) %}
{%- set columns = ['age_from', 'age_stop'] if dimension == 'age' else [dimension] -%}
{%- set is_unstated = 'is_age_not_stated' if dimension == 'age' else dimension ~ " = 'not stated'" -%}
{%- set others = ['initial_state', 'origin', 'final_state', 'destination', 'zone', 'age_from', 'age_stop', 'sex', 'ethnic_group'] | reject('in', columns) | join(', ') -%}
{%- set opposite = {'origin': 'destination', 'destination': 'origin'}.get(dimension) -%}
{%- set own_zone = 'coalesce(zone, origin, destination)' -%}

{{ dimension }}_donors as (
    select 1 as closeness, table_id, year, concat_ws(chr(31), {{ others }}) as likeness, {{ columns | join(', ') }}, sum(quantity) as weight
    from {{ source }} where not ({{ is_unstated }}) and quantity > 0 group by all
    union all
    {% if opposite -%}
    select 2, table_id, year, {{ dimension }}, {{ opposite }}, sum(quantity)
    from {{ source }} where origin != destination and {{ opposite }} != 'not stated' and quantity > 0 group by all
    {%- else -%}
    select 2, table_id, year, {{ own_zone }}, {{ columns | join(', ') }}, sum(quantity)
    from {{ source }} where not ({{ is_unstated }}) and quantity > 0 group by all
    {%- endif %}
    union all
    select 3, table_id, year, '', {{ columns | join(', ') }}, sum(quantity) + 1e-9
    from {{ source }} where not ({{ is_unstated }}) group by all
),

{{ dimension }}_unstated as (
    select
        *,
        row_number() over () as row_id,
        [concat_ws(chr(31), {{ others }}), {{ opposite or own_zone }}, ''] as likenesses
    from {{ source }}
    where {{ is_unstated }}
),

{{ dimension }}_matched as (
    select
        unstated.* exclude (likenesses, {{ columns | join(', ') }}),
        {% for column in columns %}donors.{{ column }}, {% endfor %}donors.weight
    from {{ dimension }}_unstated as unstated
    cross join (values (1), (2), (3)) as levels (closeness)
    inner join {{ dimension }}_donors as donors
        on unstated.table_id = donors.table_id
        and unstated.year = donors.year
        and levels.closeness = donors.closeness
        and unstated.likenesses[levels.closeness] = donors.likeness
    qualify donors.closeness = min(donors.closeness) over (partition by unstated.row_id)
),

{{ dimension }}_stated as (
    select * from {{ source }} where ({{ is_unstated }}) is not true
    union all by name
    select * exclude (row_id, weight) replace (quantity * weight / sum(weight) over (partition by row_id) as quantity, true as is_estimated)
    from {{ dimension }}_matched
)
{% endmacro %}


{# The dimensions in which any row is not stated. Each costs a pass over every count, so only these are shared. #}
{% macro dimensions_not_stated(counts) %}
    {% set found = [] %}
    {% if execute and load_relation(counts) %}
        {% set dimensions = ['origin', 'destination', 'zone', 'age', 'sex', 'ethnic_group'] %}
        {% set query %}
            select {% for dimension in dimensions -%}
                bool_or({{ 'is_age_not_stated' if dimension == 'age' else dimension ~ " = 'not stated'" }}),
            {%- endfor %} from {{ counts }}
        {% endset %}
        {% set flags = run_query(query).rows[0] %}
        {% for dimension in dimensions %}
            {% if flags[loop.index0] %}{% do found.append(dimension) %}{% endif %}
        {% endfor %}
    {% endif %}
    {{ return(found) }}
{% endmacro %}
