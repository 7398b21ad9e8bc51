with ends as (
    select
        year,
        measure,
        interval_years,
        basis,
        destination_code as zone_code,
        origin_code as partner_code,
        flow as in_flow,
        null as out_flow
    from {{ local(ref('fct_corridor_flow')) }}
    union all
    select
        year,
        measure,
        interval_years,
        basis,
        origin_code as zone_code,
        destination_code as partner_code,
        null as in_flow,
        flow as out_flow
    from {{ local(ref('fct_corridor_flow')) }}
),

pairs as (
    select
        year,
        zone_code,
        partner_code,
        measure,
        interval_years,
        sum(in_flow) as in_flow,
        sum(out_flow) as out_flow,
        {{ least_certain('basis') }} as basis
    from ends
    group by year, zone_code, partner_code, measure, interval_years
)

select pairs.*, zones.zone_name, partners.zone_name as partner_name, build.is_synthetic
from pairs
inner join {{ local(ref('dim_zone')) }} as zones on pairs.zone_code = zones.zone_code
inner join {{ local(ref('dim_zone')) }} as partners on pairs.partner_code = partners.zone_code
cross join {{ local(ref('audit_build')) }} as build
