with totals as (
    select scenario, year, zone_code, method, basis, sum(population) as population
    from {{ local(ref('fct_population_projection')) }}
    group by scenario, year, zone_code, method, basis
)

select
    totals.*,
    intervals.population_lower,
    intervals.population_upper,
    intervals.interval_basis,
    zones.zone_name,
    build.is_synthetic
from totals
left join {{ local(ref('fct_projection_interval')) }} as intervals
    on totals.scenario = intervals.scenario and totals.year = intervals.year and totals.zone_code = intervals.zone_code
inner join {{ local(ref('dim_zone')) }} as zones on totals.zone_code = zones.zone_code
cross join {{ local(ref('audit_build')) }} as build
