with types as (
    select scenario, year, zone_code, sum(households) as households
    from {{ ref('fct_household_type_projection') }}
    group by all
)

select homes.scenario, homes.year, homes.zone_code, homes.households, types.households as of_every_type
from {{ ref('fct_household_projection') }} as homes
left join types using (scenario, year, zone_code)
where
    (select count(*) from {{ ref('fct_household_type_projection') }}) > 0
    and abs(homes.households - coalesce(types.households, 0)) > 1e-6 + 1e-9 * homes.households
