select
    year,
    decay,
    constraint_type,
    beta,
    standard_error,
    origin_total as origin_exponent,
    destination_total as destination_exponent,
    srmse,
    r_squared,
    deviance,
    deviation_pct,
    converged
from {{ ref('int_interaction_models') }}
