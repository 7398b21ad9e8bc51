with rates as (
    select * from {{ ref('int_activity_rates') }}
),

people as (
    -- The trace gives a rate to a cell that has no one yet.
    select zone_code, published_age_group as age_group, sex, ethnic_group, sum(population) + 1e-9 as population
    from {{ ref('fct_projection_base') }}
    group by all
),

zones as (
    select distinct zone_code from people
),

by_zone as (
    {{ rates_by_zone() }}
),

years as (
    select distinct year, zone_code from by_zone
),

-- People with no sex are taken as half of each, and people whom no row covers are not in the labour force.
cells as (
    select
        years.year,
        people.*,
        coalesce(sum(by_zone.rate * if(people.sex = 'all', 0.5, 1)), 0) as rate
    from people
    inner join years on people.zone_code = years.zone_code
    left join by_zone
        on
            years.year = by_zone.year
            and people.zone_code = by_zone.zone_code
            and people.age_group = by_zone.age_group
            and people.ethnic_group = by_zone.ethnic_group
            and people.sex in ('all', by_zone.sex)
    group by all
)

select
    year,
    zone_code,
    age_group,
    sex,
    sum(rate * population) / sum(population) as activity_rate,
    'assumed' as basis
from cells
group by all
