select
    scenario,
    year,
    interval_years,
    zone_code,
    age_group,
    sex,
    initial as initial_population,
    births,
    deaths,
    in_flow,
    out_flow,
    immigration,
    emigration,
    correction,
    final as final_population,
    'projected' as basis
from {{ ref('int_projected_components') }}
