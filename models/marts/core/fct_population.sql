select * from {{ ref('int_population') }}
where population is not null
