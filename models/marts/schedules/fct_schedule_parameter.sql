select
    scope,
    year,
    zone_code,
    direction,
    sex,
    ethnic_group,
    destination_code,
    parameter,
    estimate,
    standard_error,
    basis
from {{ ref('int_schedule_parameters') }}
