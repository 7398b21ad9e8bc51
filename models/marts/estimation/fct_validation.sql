select
    source_id,
    year,
    dimensions,
    margins_given,
    method,
    is_known_truth,
    sum(cell_count)::bigint as cell_count,
    50 * sum(absolute_error) / sum(true_flow) as misallocated_pct,
    100 * sum(covered_count) / sum(cell_count) as coverage_pct
from {{ ref('fct_validation_by_size') }}
group by all
