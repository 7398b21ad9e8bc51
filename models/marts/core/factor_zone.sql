with estimate as (
    select * from {{ ref('int_zone_factors') }}
)

select
    year,
    zone_code,
    age_group,
    sex,
    ethnic_group,
    coalesce(max(weight) filter (direction = 'out'), 0) as origin_weight,
    coalesce(max(weight) filter (direction = 'in'), 0) as destination_weight,
    coalesce(max(sex_ratio), 1) as sex_ratio
from estimate
group by all
