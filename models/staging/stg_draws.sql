-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'draws') }}
