select
    year,
    direction,
    method,
    class_number,
    age_group,
    standardised_rate,
    fitted_standardised_rate,
    basis
from {{ ref('int_class_profiles') }}
