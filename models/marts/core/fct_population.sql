select * exclude (is_whole) from {{ ref('int_population') }}
where population is not null
