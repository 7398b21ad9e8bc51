with entries as (
    select year, origin_code, transitions as expected, 0 as found from {{ ref('fct_transition_outflow') }}
    union all
    select year, origin_code, 0 as expected, transitions as found from {{ ref('fct_transition_flow') }}
)

select year, origin_code, sum(expected) as expected_total, sum(found) as found_total
from entries
group by year, origin_code
having abs(sum(expected) - sum(found)) > 1e-9 * sum(expected) + 1e-6
