{{ config(materialized='view') }}

with rates as (
    select * from {{ ref('int_derived_rates') }}
),

people as (
    select * from {{ ref('fct_population_projection') }}
    where exists (select 1 from rates)
),

zones as (
    select distinct zone_code from people
),

by_zone as (
    {{ rates_by_zone() }}
)

select
    people.scenario,
    by_zone.name,
    people.year,
    people.zone_code,
    people.age_group,
    people.sex,
    -- People with no sex are taken as half of each.
    sum(by_zone.rate * people.population * if(people.sex = 'all', 0.5, 1)) as value,
    bool_or(by_zone.is_pro_rata or (people.sex = 'all' and by_zone.is_by_sex)) as is_pro_rata
from people
inner join by_zone using (year, zone_code, age_group, ethnic_group)
where people.sex in ('all', by_zone.sex)
group by all
