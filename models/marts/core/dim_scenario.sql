with scenarios as (
    select scenario, description, scenario_order from {{ ref('stg_scenarios') }}
    union all
    select distinct scenario, 'No scenario: the past, where fct_ageing_in_place shows it beside them.', null
    from {{ ref('fct_ageing_in_place') }}
    anti join {{ ref('stg_scenarios') }} using (scenario)
)

select scenario, description, scenario = 'principal' as is_principal, scenario_order
from scenarios
order by scenario_order
