select *, 'assumed' as basis from {{ ref('stg_group_rules') }}
