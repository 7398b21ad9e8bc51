select
    year,
    direction,
    zone_code,
    parameter_class,
    cluster_class,
    status,
    peak_age,
    retirement_peak_age,
    peak_timing,
    concentration,
    has_retirement_peak,
    type_description,
    basis
from {{ ref('int_zone_classes') }}
