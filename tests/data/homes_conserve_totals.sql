-- Harmonising leaves the total of a table of homes as it was, but for the changes that it recorded.
with entries as (
    select table_id, quantity as expected, 0 as found from {{ ref('stg_home_counts') }}
    union all
    select table_id, total_change as expected, 0 as found from {{ ref('int_home_adjustments') }}
    union all
    select table_id, 0 as expected, quantity as found from {{ ref('int_homes_zoned') }}
)

select table_id, sum(expected) as expected_total, sum(found) as found_total
from entries
group by table_id
having abs(sum(expected) - sum(found)) > 1e-9 * sum(abs(expected)) + 1e-6
