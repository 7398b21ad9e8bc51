select
    facts.year,
    facts.zone_code,
    zones.zone_name,
    zones.lon,
    zones.lat,
    facts.age_group,
    ages.age_from,
    facts.sex,
    facts.ethnic_group,
    facts.population,
    facts.basis,
    build.is_synthetic
from {{ local(ref('fct_population')) }} as facts
inner join {{ local(ref('dim_zone')) }} as zones on facts.zone_code = zones.zone_code
left join {{ local(ref('dim_age')) }} as ages on facts.age_group = ages.age_group
cross join {{ local(ref('audit_build')) }} as build
