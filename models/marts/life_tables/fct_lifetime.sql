with lifetimes as (
    select * from {{ ref('int_lifetimes') }}
),

years as (
    select distinct year from lifetimes
),

latest_births as (
    select years.year, births.zone_code, {{ sum_if_known('births.events / births.interval_years') }} as births
    from years
    inner join {{ ref('int_whole_events') }} as births on years.year >= births.year
    where births.kind = 'births'
    group by years.year, births.year, births.zone_code
    qualify births.year = max(births.year) over (partition by years.year, births.zone_code)
),

allocations as (
    select
        year,
        sex,
        zone_code as birth_zone_code,
        other_zone_code as residence_zone_code,
        years,
        deaths as chance_of_dying,
        births as net_reproduction,
        moves as net_migraproduction,
        years / sum(years) over birthplace as years_allocation,
        births / nullif(sum(births) over birthplace, 0) as reproduction_allocation,
        moves / nullif(sum(moves) over birthplace, 0) as migraproduction_allocation,
        corrected_years,
        corrected_deaths as corrected_chance_of_dying,
        correction as return_move_correction
    from lifetimes
    window birthplace as (partition by year, sex, zone_code)
),

-- Rees's Table 32: w(i) a(ij) over its sum for all birthplaces i.
birthplace_shares as (
    select
        allocations.*,
        births.births * allocations.reproduction_allocation / nullif(
            sum(births.births * allocations.reproduction_allocation)
                over (partition by allocations.year, allocations.sex, allocations.residence_zone_code),
            0
        ) as birthplace_share
    from allocations
    left join latest_births as births
        on allocations.year = births.year and allocations.birth_zone_code = births.zone_code
)

select
    shares.* exclude (corrected_years, corrected_chance_of_dying, return_move_correction, birthplace_share),
    births.births * shares.birthplace_share as births_to_natives,
    shares.corrected_years,
    shares.corrected_chance_of_dying,
    shares.return_move_correction,
    shares.birthplace_share
from birthplace_shares as shares
left join latest_births as births on shares.year = births.year and shares.residence_zone_code = births.zone_code
