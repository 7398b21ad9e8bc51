with flows as (
    select * from {{ ref('fct_zone_flow') }}
),

people as (
    select people.*
    from {{ ref('int_whole_population') }} as people
    inner join {{ ref('dim_zone') }} as zones on people.zone_code = zones.zone_code
    where not zones.is_external
),

ages as (
    select * from {{ ref('stg_ages') }}
),

years as (
    select * from {{ ref('int_exposure_years') }}
),

at_risk as (
    select
        years.year,
        people.zone_code,
        if(years.has_ages, people.age_group, 'all') as age_group,
        if(years.has_sexes, people.sex, 'all') as sex,
        if(years.has_groups, people.ethnic_group, 'all') as ethnic_group,
        sum(people.population) as population
    from years
    inner join people on years.population_year = people.year
    left join ages on people.age_group = ages.age_group
    where
        (ages.age_from between years.youngest and years.oldest) is not false
        and (not years.has_sexes or list_contains(years.sexes, people.sex))
    group by all
),

moves as (
    select
        flows.year,
        flows.zone_code,
        if(years.has_ages, flows.age_group, 'all') as age_group,
        if(years.has_sexes, flows.sex, 'all') as sex,
        if(years.has_groups, flows.ethnic_group, 'all') as ethnic_group,
        sum(flows.out_flow) as out_flow,
        sum(flows.in_flow) as in_flow,
        {{ least_certain('flows.basis') }} as basis
    from flows
    inner join years on flows.year = years.year
    group by all
)

select
    at_risk.*,
    years.measure,
    years.interval_years,
    years.age_at,
    years.population_year,
    greatest(sum(at_risk.population) over (partition by year, age_group, sex, ethnic_group) - at_risk.population, 0)
        as others_population,
    coalesce(moves.out_flow, 0) as out_flow,
    coalesce(moves.in_flow, 0) as in_flow,
    {{ least_certain('moves.basis', 'over (partition by year, zone_code)') }} as basis
from at_risk
inner join years using (year)
left join moves using (year, zone_code, age_group, sex, ethnic_group)
-- A zone that no control covers has no rates, rather than rates of zero.
qualify count(moves.out_flow) over (partition by year, zone_code) > 0
