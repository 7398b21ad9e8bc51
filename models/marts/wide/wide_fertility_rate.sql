with women as (
    select zone_code, age_group, sum(population) as women
    from {{ local(ref('fct_projection_base')) }}
    where sex != 'male'
    group by zone_code, age_group
),

-- fct_projection_rate has a row for each sex of child.
rates as (
    select zone_code, age_group, sum(rate) as rate, {{ least_certain('basis') }} as basis
    from {{ local(ref('fct_projection_rate')) }}
    where component = 'fertility' and ethnic_group = 'all'
    group by zone_code, age_group
)

select
    women.*,
    women.women * rates.rate as births,
    rates.basis,
    zones.zone_name,
    ages.age_from,
    build.is_synthetic
from women
inner join rates on women.zone_code = rates.zone_code and women.age_group = rates.age_group
inner join {{ local(ref('dim_zone')) }} as zones on women.zone_code = zones.zone_code
inner join {{ local(ref('dim_age_band')) }} as ages on women.age_group = ages.age_group
cross join {{ local(ref('audit_build')) }} as build
