-- Every cell of every control, but for what was recorded when rounded controls were made to agree.
-- depends_on: {{ ref('fct_corridor_flow') }}, {{ ref('fct_zone_flow') }}
{% set columns = {'O': 'origin_code', 'D': 'destination_code', 'A': 'age_group', 'S': 'sex', 'E': 'ethnic_group'} %}

with controls as (
    select cells.*, margins.source_id, margins.dimensions
    from {{ ref('int_flow_evidence') }} as cells
    inner join {{ ref('stg_margins') }} as margins on cells.margin_id = margins.margin_id
    where margins.use = 'control' and not (cells.is_suppressed and cells.flow = 0)
),

estimates as (
    select year, origin_code, destination_code, age_group, sex, ethnic_group, '' as dimensions, unadjusted_flow
    from {{ ref('fct_flow') }}
    where false
    {% for dimensions in control_dimensions(ref('stg_margins')) %}
        union all by name
        select
            year,
            {% for letter in dimensions %}{{ columns[letter] }},{% endfor %}
            '{{ dimensions }}' as dimensions,
            sum(unadjusted_flow) as unadjusted_flow
        from {{ flows_by(dimensions) }}
        group by all
    {% endfor %}
),

allowances as (
    select source_id, year, max(largest_change) as allowance
    from {{ ref('int_estimation_adjustments') }}
    where step = 'control_reconciled'
    group by source_id, year
)

select controls.*, estimates.unadjusted_flow
from controls
left join estimates
    on
        controls.year = estimates.year
        and controls.dimensions = estimates.dimensions
        {% for column in columns.values() %}
            and controls.{{ column }} is not distinct from estimates.{{ column }}
        {% endfor %}
left join allowances on controls.source_id = allowances.source_id and controls.year = allowances.year
where abs(controls.flow - coalesce(estimates.unadjusted_flow, 0)) > 0.01 + coalesce(allowances.allowance, 0)
