select * from {{ ref('int_projection_intervals') }}
where age_group != 'all'
