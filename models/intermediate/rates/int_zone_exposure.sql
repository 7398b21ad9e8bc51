with flows as (
    select * from {{ ref('fct_zone_flow') }}
),

people as (
    select people.*
    from {{ ref('fct_population') }} as people
    inner join {{ ref('dim_zone') }} as zones on people.zone_code = zones.zone_code
    where not zones.is_external
),

ages as (
    select * from {{ ref('stg_ages') }}
),

flow_detail as (
    select
        flows.year,
        bool_and(flows.age_group != 'all') as has_ages,
        bool_and(flows.sex != 'all') as has_sexes,
        bool_and(flows.ethnic_group != 'all') as has_groups,
        list(distinct flows.sex) as sexes,
        min(ages.age_from) as youngest,
        max(ages.age_from) as oldest,
        bool_or(flows.age_group = 'all') or (min(ages.age_from) <= 5 and max(ages.age_stop) >= 75)
            as has_whole_lives,
        bool_or(flows.sex = 'all') or count(distinct flows.sex) > 1 as has_both_sexes
    from flows
    left join ages on flows.age_group = ages.age_group
    group by flows.year
),

people_detail as (
    select
        people.year,
        bool_and(people.age_group != 'all') as has_ages,
        bool_and(people.sex != 'all') as has_sexes,
        bool_and(people.ethnic_group != 'all') as has_groups,
        bool_or(people.age_group = 'all') or (min(ages.age_from) <= 5 and max(ages.age_stop) >= 75)
            as has_whole_lives,
        bool_or(people.sex = 'all') or count(distinct people.sex) > 1 as has_both_sexes
    from people
    left join ages on people.age_group = ages.age_group
    group by people.year
),

-- The year's own population, or else the nearest within two years or one interval.
years as (
    select
        periods.year,
        periods.measure,
        periods.interval_years,
        periods.age_at,
        people_detail.year as population_year,
        flow_detail.sexes,
        flow_detail.youngest,
        flow_detail.oldest,
        flow_detail.has_ages and people_detail.has_ages as has_ages,
        flow_detail.has_sexes and people_detail.has_sexes as has_sexes,
        flow_detail.has_groups and people_detail.has_groups as has_groups
    from {{ ref('int_flow_years') }} as periods
    inner join flow_detail on periods.year = flow_detail.year
    inner join people_detail on abs(periods.year - people_detail.year) <= greatest(2, periods.interval_years)
    -- Where one side has no ages or sexes, the other must cover them all, or the rate would compare different people.
    where
        if(
            flow_detail.has_ages and people_detail.has_ages,
            true,
            flow_detail.has_whole_lives and people_detail.has_whole_lives
        )
        and if(
            flow_detail.has_sexes and people_detail.has_sexes,
            true,
            flow_detail.has_both_sexes and people_detail.has_both_sexes
        )
    qualify
        row_number()
            over (partition by periods.year order by abs(periods.year - people_detail.year), people_detail.year)
        = 1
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
        min(flows.basis) as basis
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
    min(moves.basis) over (partition by year, zone_code) as basis
from at_risk
inner join years using (year)
left join moves using (year, zone_code, age_group, sex, ethnic_group)
-- A zone that no control covers has no rates, rather than rates of zero.
qualify count(moves.out_flow) over (partition by year, zone_code) > 0
