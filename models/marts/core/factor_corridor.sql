with corridors as (
    select * from {{ ref('int_flow_estimate') }}
    where part = 'corridor'
),

years as (
    select * from {{ ref('int_flow_years') }}
)

select
    corridors.year,
    corridors.origin_code,
    corridors.destination_code,
    corridors.ethnic_group,
    corridors.weight as corridor_weight,
    corridors.is_observed,
    years.has_cells,
    years.measure,
    years.interval_years,
    years.age_at
from corridors
inner join years on corridors.year = years.year
