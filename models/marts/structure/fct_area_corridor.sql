with corridors as (
    select year, origin_code, destination_code, sum(flow) as flow, {{ least_certain('basis') }} as basis
    from {{ ref('fct_corridor_flow') }}
    group by all
),

areas as (
    select * from {{ ref('int_areas') }}
),

flows as (
    select
        corridors.year,
        origins.grouping_name,
        origins.member as origin_member,
        destinations.member as destination_member,
        sum(corridors.flow) as flow,
        {{ least_certain('corridors.basis') }} as basis
    from corridors
    inner join areas as origins on corridors.origin_code = origins.zone_code
    inner join areas as destinations
        on corridors.destination_code = destinations.zone_code and origins.grouping_name = destinations.grouping_name
    where origins.member != destinations.member
    group by all
)

select
    *,
    sum(flow) over (partition by year, grouping_name) as level,
    sum(flow) over (partition by year, grouping_name, origin_member) / level as generation,
    flow / sum(flow) over (partition by year, grouping_name, origin_member) as distribution
from flows
