-- Each margin holds its table's moves, less those inside a zone, whatever was done to its ages.
with entries as (
    select margins.margin_id, counts.year, counts.quantity as expected, 0 as found
    from {{ ref('int_counts_harmonised') }} as counts
    inner join {{ ref('stg_table_margins') }} as margins on counts.table_id = margins.table_id
    where (counts.origin_code = counts.destination_code) is not true
    union all
    select unnest([out_margin_id, in_margin_id]) as margin_id, year, -flow as expected, 0 as found
    from {{ ref('int_moves_within_totals') }}
    union all
    select margin_id, year, 0 as expected, flow as found
    from {{ ref('int_flow_evidence') }}
)

select margin_id, year, sum(expected) as expected_total, sum(found) as found_total
from entries
group by margin_id, year
having abs(sum(expected) - sum(found)) > 1e-9 * sum(abs(expected)) + 1e-6
