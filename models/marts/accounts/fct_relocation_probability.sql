select
    year,
    interval_years,
    origin_code,
    destination_code,
    persons / sum(persons) over (partition by year, origin_code) as probability,
    {{ least_certain('basis', 'over (partition by year, origin_code)') }} as basis
from {{ ref('fct_account') }}
where
    initial_state = 'exist'
    and final_state = 'survive'
    and origin_code in (
        select zones.zone_code from {{ ref('dim_zone') }} as zones
        where not zones.is_external
    )
