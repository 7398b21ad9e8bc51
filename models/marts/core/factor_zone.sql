with estimate as (
    select * from {{ ref('int_flow_estimate') }}
    where part in ('origin', 'destination')
)

select
    year,
    coalesce(origin_code, destination_code) as zone_code,
    age_group,
    sex,
    ethnic_group,
    coalesce(max(weight) filter (part = 'origin'), 0) as origin_weight,
    coalesce(max(weight) filter (part = 'destination'), 0) as destination_weight,
    coalesce(max(sex_ratio), 1) as sex_ratio
from estimate
group by all
