-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'labour_market') }}
