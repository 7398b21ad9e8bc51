select *, 'projected' as basis from {{ ref('int_projected_labour') }}
where labour_force is not null
