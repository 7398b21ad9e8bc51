-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'small_area_tables') }}
