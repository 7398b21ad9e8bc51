-- A census's migrants are not moves, and are no component.
with moves as (
    select * from {{ local(ref('fct_zone_flow')) }}
    where measure = 'moves'
),

events as (
    select year, zone_code, interval_years, kind as component, events as people, basis
    from {{ local(ref('fct_vital_event')) }}
    union all
    select year, zone_code, interval_years, 'in_flow' as component, in_flow as people, basis from moves
    union all
    select year, zone_code, interval_years, 'out_flow' as component, out_flow as people, basis from moves
),

totals as (
    select year, zone_code, interval_years, component, sum(people) as people, {{ least_certain('basis') }} as basis
    from events
    group by year, zone_code, interval_years, component
    having count(people) = count(*)
)

select totals.*, zones.zone_name, build.is_synthetic
from totals
inner join {{ local(ref('dim_zone')) }} as zones on totals.zone_code = zones.zone_code
cross join {{ local(ref('audit_build')) }} as build
