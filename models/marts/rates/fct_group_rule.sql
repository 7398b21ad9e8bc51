select *, 'assumed' as basis from {{ ref('raw_group_rules') }}
