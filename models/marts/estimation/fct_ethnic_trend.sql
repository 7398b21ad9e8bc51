with flows as (
    select
        year,
        ethnic_group,
        measure,
        interval_years,
        sum(flow) as flow,
        sum(unadjusted_flow) as unadjusted_flow,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_corridor_flow') }}
    group by all
)

select *, {{ trend_columns([]) }}
from flows
