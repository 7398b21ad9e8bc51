with people as (
    select base.zone_code, base.age_group, ages.age_from, base.sex, sum(base.population) as population
    from {{ local(ref('fct_projection_base')) }} as base
    inner join {{ local(ref('dim_age_band')) }} as ages on base.age_group = ages.age_group
    group by base.zone_code, base.age_group, ages.age_from, base.sex
),

-- A cohort spends half of a step in the age group before the one that names it. No one ages out of the last group.
cohorts as (
    select
        zone_code,
        age_group,
        age_from,
        sex,
        coalesce(lag(population) over ages, 0) / 2
        + case when lead(age_group) over ages is null then population else population / 2 end as person_years
    from people
    window ages as (partition by zone_code, sex order by age_from)
),

rates as (
    select
        zone_code,
        age_group,
        sex,
        sum(rate) filter (where component = 'mortality') as mortality,
        sum(rate) filter (where component = 'out_migration') as out_migration,
        sum(rate) filter (where component = 'departures') as departures,
        sum(rate) filter (where component = 'emigration') as emigration,
        sum(rate) filter (where component = 'arrivals') as arrivals,
        sum(rate) filter (where component = 'immigration') as immigration,
        {{ least_certain('basis') }} as basis
    from {{ local(ref('fct_projection_rate')) }}
    where
        ethnic_group = 'all'
        and component in ('mortality', 'out_migration', 'departures', 'emigration', 'arrivals', 'immigration')
    group by zone_code, age_group, sex
)

select
    cohorts.*,
    cohorts.person_years * rates.mortality as deaths,
    cohorts.person_years * rates.out_migration as out_moves,
    cohorts.person_years * rates.departures as departures,
    cohorts.person_years * rates.emigration as emigration,
    rates.arrivals,
    rates.immigration,
    rates.basis,
    zones.zone_name,
    build.is_synthetic
from cohorts
inner join rates
    on cohorts.zone_code = rates.zone_code and cohorts.age_group = rates.age_group and cohorts.sex = rates.sex
inner join {{ local(ref('dim_zone')) }} as zones on cohorts.zone_code = zones.zone_code
cross join {{ local(ref('audit_build')) }} as build
