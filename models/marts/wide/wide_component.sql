select
    components.*,
    components.births - components.deaths as natural_change,
    components.in_flow - components.out_flow as net_flow,
    components.immigration - components.emigration as net_overseas,
    zones.zone_name,
    ages.age_from,
    build.is_synthetic
from {{ local(ref('fct_projection_component')) }} as components
inner join {{ local(ref('dim_zone')) }} as zones on components.zone_code = zones.zone_code
inner join {{ local(ref('dim_age_band')) }} as ages on components.age_group = ages.age_group
cross join {{ local(ref('audit_build')) }} as build
