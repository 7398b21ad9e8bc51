-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'home_areas') }}
