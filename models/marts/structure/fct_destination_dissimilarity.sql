with shares as (
    select year, grouping_name, dimension, category, member, in_share_pct, basis
    from {{ ref('int_area_indicators') }}
    where dimension in ('sex', 'ethnic_group') and in_share_pct is not null
)

-- 100 less the overlap, which needs no row for a destination that one group never reaches.
select
    one.year,
    one.grouping_name,
    one.dimension,
    one.category,
    other.category as other_category,
    greatest(100 - sum(least(one.in_share_pct, other.in_share_pct)), 0) as dissimilarity_pct,
    {{ least_certain("if(one.basis = 'observed', other.basis, one.basis)") }} as basis
from shares as one
inner join shares as other using (year, grouping_name, dimension, member)
where one.category < other.category
group by all
