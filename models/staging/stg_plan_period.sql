-- depends_on: {{ ref('raw_study') }}
select * from {{ source('study', 'plan_period') }}
