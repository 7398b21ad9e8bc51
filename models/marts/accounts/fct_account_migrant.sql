with zones as (
    select zone_code from {{ ref('dim_zone') }}
    where not is_external
),

migrants as (
    select
        *,
        origin_code in (select zones.zone_code from zones)
        and destination_code in (select zones.zone_code from zones) as is_internal,
        unnest([origin_code, destination_code]) as zone_code
    from {{ ref('fct_account') }}
    where initial_state = 'exist' and final_state = 'survive' and origin_code != destination_code
)

select
    year,
    zone_code,
    if(is_internal, 'internal', 'external') as stream,
    sum(if(zone_code = destination_code, persons, 0)) as in_flow,
    sum(if(zone_code = origin_code, persons, 0)) as out_flow,
    in_flow - out_flow as net_flow,
    {{ least_certain('basis') }} as basis
from migrants
semi join zones using (zone_code)
group by all
