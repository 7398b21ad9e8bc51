with corridors as (
    select * from {{ ref('int_corridor_factors') }}
),

years as (
    select * from {{ ref('int_flow_years') }}
)

select
    corridors.year,
    corridors.origin_code,
    corridors.destination_code,
    corridors.ethnic_group,
    years.measure,
    years.interval_years,
    corridors.flow,
    corridors.unadjusted_flow,
    if(corridors.is_given and corridors.flow = corridors.unadjusted_flow, 'observed', 'estimated') as basis
from corridors
inner join years on corridors.year = years.year
