with rates as (
    select * from {{ ref('fct_household_rate') }}
),

-- The rates of the last year that has any hold from then on.
people as (
    select
        scenario,
        year,
        least(year, (select max(rates.year) from rates)) as rate_year,
        zone_code,
        age_group,
        sex,
        sum(population) as population
    from {{ ref('fct_population_projection') }}
    where exists (select 1 from rates)
    group by scenario, year, zone_code, age_group, sex
),

cells as (
    select
        people.*,
        rates.representative_rate,
        least(rates.communal_count + rates.communal_share * people.population, people.population) as communal
    from people
    inner join rates
        on
            people.rate_year = rates.year
            and people.zone_code = rates.zone_code
            and people.age_group = rates.age_group
            and people.sex = rates.sex
),

zones as (
    select
        scenario,
        year,
        zone_code,
        sum(representative_rate * (population - communal)) as households,
        sum(population - communal) as household_population,
        sum(communal) as communal_population
    from cells
    group by all
)

select
    zones.*,
    zones.household_population / nullif(zones.households, 0) as household_size,
    zones.households / nullif(occupancies.households_per_dwelling, 0) as dwellings_needed,
    'projected' as basis,
    concat_ws(
        '; ',
        case
            when not occupancies.has_own_total then 'assumed rates, with no count of its own'
            when not occupancies.has_own_ages then 'its own total, with borrowed rates by age'
            else 'its own rates by age'
        end,
        if(occupancies.has_own_stock, null, 'an assumed share of empty dwellings')
    ) as rests_on
from zones
inner join {{ ref('int_occupancies') }} as occupancies using (zone_code)
