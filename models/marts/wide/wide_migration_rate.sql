select
    areas.year,
    zones.zone_code,
    areas.population * areas.interval_years as person_years,
    areas.in_flow,
    areas.out_flow,
    areas.basis,
    zones.zone_name,
    build.is_synthetic
from {{ local(ref('fct_area_indicator')) }} as areas
inner join {{ local(ref('dim_zone')) }} as zones on areas.member = zones.zone_code
cross join {{ local(ref('audit_build')) }} as build
where areas.grouping_name = 'zone' and areas.measure = 'moves' and areas.population > 0 and areas.net_flow is not null
