select
    year,
    decay,
    scope,
    member,
    beta,
    standard_error,
    poisson_standard_error,
    mean_distance_km
from {{ ref('int_distance_decays') }}
