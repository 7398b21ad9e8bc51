select
    year,
    zone_code as origin_code,
    destination_code,
    age_group,
    migrants,
    exposure,
    observed_rate,
    fitted_rate,
    fitted_rate_lower,
    fitted_rate_upper,
    smoothed_rate,
    basis
from {{ ref('int_schedule_rates') }}
where scope = 'corridor'
