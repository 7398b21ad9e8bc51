with flows as (
    select
        year,
        ethnic_group,
        age_group,
        sex,
        measure,
        interval_years,
        sum(out_flow) as flow,
        sum(unadjusted_out_flow) as unadjusted_flow,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_zone_flow') }}
    group by all
)

select *, {{ trend_columns(['age_group', 'sex']) }}
from flows
