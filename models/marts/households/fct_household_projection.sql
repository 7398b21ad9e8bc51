with zones as (
    select * from {{ ref('int_projected_households') }}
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
