select
    source_id,
    year,
    dimensions,
    margins_given,
    method,
    is_known_truth,
    size_from,
    cell_count,
    true_flow,
    absolute_error,
    covered_count,
    50 * absolute_error / nullif(true_flow, 0) as misallocated_pct,
    100 * covered_count / cell_count as coverage_pct
from {{ ref('int_validation_errors') }}
