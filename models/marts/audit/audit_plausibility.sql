select * from {{ ref('int_plausibility_judged') }}
