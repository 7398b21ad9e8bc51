select
    year,
    direction,
    method,
    class_number,
    zone_count,
    peak_age,
    retirement_peak_age,
    peak_timing,
    concentration,
    has_retirement_peak,
    type_description,
    basis
from {{ ref('int_classes') }}
