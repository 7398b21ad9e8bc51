select households.*, zones.zone_name, zones.lon, zones.lat, build.is_synthetic
from {{ local(ref('fct_household_projection')) }} as households
inner join {{ local(ref('dim_zone')) }} as zones on households.zone_code = zones.zone_code
cross join {{ local(ref('audit_build')) }} as build
