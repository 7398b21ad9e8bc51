select * from {{ ref('int_population') }}
