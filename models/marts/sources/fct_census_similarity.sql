with shares as (
    select
        *,
        moves / nullif(sum(moves) over structure, 0) as share_of_moves,
        transitions / nullif(sum(transitions) over structure, 0) as share_of_transitions
    from {{ ref('fct_census_comparison') }}
    where dimension != 'total'
    window structure as (partition by year, register_source_id, census_source_id, dimension)
)

select
    year,
    register_source_id,
    census_source_id,
    dimension,
    count(*) as cell_count,
    {{ finite('corr(moves, transitions)') }} as correlation,
    50 * sum(abs(share_of_moves - share_of_transitions)) as dissimilarity_pct
from shares
group by all
