select * from {{ ref('int_loglinear_models') }}
