select
    flows.year,
    flows.origin_code,
    origins.zone_name as origin_name,
    flows.destination_code,
    destinations.zone_name as destination_name,
    flows.age_group,
    ages.age_from,
    flows.sex,
    flows.ethnic_group,
    flows.measure,
    flows.interval_years,
    flows.flow,
    flows.basis,
    build.is_synthetic
from {{ local(ref('fct_flow')) }} as flows
inner join {{ local(ref('dim_zone')) }} as origins on flows.origin_code = origins.zone_code
inner join {{ local(ref('dim_zone')) }} as destinations on flows.destination_code = destinations.zone_code
inner join {{ local(ref('dim_age')) }} as ages on flows.age_group = ages.age_group
cross join {{ local(ref('audit_build')) }} as build
