select
    scenario,
    year,
    zone_code,
    population,
    population_lower,
    population_upper,
    interval_basis
from {{ ref('int_projection_intervals') }}
