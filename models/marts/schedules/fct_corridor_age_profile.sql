select
    year,
    zone_code as origin_code,
    destination_code,
    migrants,
    observed_gmr,
    observed_mean_age,
    migrants_mean_age,
    basis
from {{ ref('int_corridor_age_profiles') }}
