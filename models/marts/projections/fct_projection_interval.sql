select * exclude (age_group) from {{ ref('int_projection_intervals') }}
where age_group = 'all'
