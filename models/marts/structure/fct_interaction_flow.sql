select
    year,
    decay,
    origin_code,
    destination_code,
    distance_km,
    flow,
    fitted_flow,
    flow - fitted_flow as residual
from {{ ref('int_interaction_flows') }}
