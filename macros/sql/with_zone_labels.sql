{# Facts by zone, age, sex and group, with these quantities and with names and coordinates in place of joins. #}
{% macro with_zone_labels(facts, quantities) -%}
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
    facts.{{ quantities | join(', facts.') }},
    facts.basis,
    build.is_synthetic
from {{ local(facts) }} as facts
inner join {{ local(ref('dim_zone')) }} as zones on facts.zone_code = zones.zone_code
left join {{ local(ref('dim_age')) }} as ages on facts.age_group = ages.age_group
cross join {{ local(ref('audit_build')) }} as build
{%- endmacro %}
