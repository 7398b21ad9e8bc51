-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'base_year') }}
