with lifetimes as (
    select * from {{ ref('int_life_tables') }}
    where part = 'lifetime'
),

years as (
    select distinct year from lifetimes
),

birth_shares as (
    select years.year, births.zone_code, sum(births.events) as births
    from years
    inner join {{ ref('fct_vital_event') }} as births on years.year >= births.year
    where births.kind = 'births'
    group by years.year, births.year, births.zone_code
    qualify births.year = max(births.year) over (partition by years.year)
)

select
    lifetimes.year,
    lifetimes.sex,
    lifetimes.zone_code as birth_zone_code,
    lifetimes.other_zone_code as residence_zone_code,
    lifetimes.years,
    lifetimes.deaths as chance_of_dying,
    lifetimes.births as net_reproduction,
    lifetimes.moves as net_migraproduction,
    lifetimes.years / sum(lifetimes.years) over birthplace as years_allocation,
    lifetimes.births / nullif(sum(lifetimes.births) over birthplace, 0) as reproduction_allocation,
    lifetimes.moves / nullif(sum(lifetimes.moves) over birthplace, 0) as migraproduction_allocation,
    birth_shares.births * reproduction_allocation as births_to_natives,
    lifetimes.corrected_years,
    lifetimes.corrected_deaths as corrected_chance_of_dying,
    lifetimes.correction as return_move_correction
from lifetimes
left join birth_shares on lifetimes.year = birth_shares.year and lifetimes.zone_code = birth_shares.zone_code
window birthplace as (partition by lifetimes.year, lifetimes.sex, lifetimes.zone_code)
