with zones as (
    select * from {{ ref('int_projected_households') }}
),

communal as (
    select * from {{ ref('int_household_counts') }}
    where kind = 'communal'
)

select
    zones.* exclude (dwellings_needed, communal_75_plus),
    zones.household_population / nullif(zones.households, 0) as household_size,
    zones.dwellings_needed,
    'projected' as basis,
    concat_ws(
        '; ',
        case
            when not occupancies.has_own_total then 'assumed rates, with no count of its own'
            when not occupancies.has_own_ages then 'its own total, with borrowed rates by age'
            else 'its own rates by age'
        end,
        if(occupancies.has_own_stock, null, 'an assumed share of empty dwellings')
    ) as rests_on,
    if((select count(*) from communal) > 0, zones.communal_75_plus, null) as communal_75_plus
from zones
inner join {{ ref('int_occupancies') }} as occupancies using (zone_code)
