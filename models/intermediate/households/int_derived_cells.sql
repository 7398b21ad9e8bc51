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

-- Rows with no zone are for the zones that have none of their own.
by_zone as (
    select * from rates
    where zone_code is not null
    union all by name
    select rates.* replace (zones.zone_code as zone_code)
    from rates
    cross join zones
    anti join rates as own on rates.name = own.name and zones.zone_code = own.zone_code
    where rates.zone_code is null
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
