select
    year,
    zone_code,
    direction,
    sex,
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
where scope = 'zone'
