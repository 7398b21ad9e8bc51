with margins as (
    select margin_id, table_id, dimensions
    from {{ ref('stg_table_margins') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
)

select
    margins.margin_id,
    margins.dimensions,
    tables.* exclude (dimensions, use, cell_count, rounding),
    sum(tables.cell_count) over parts as cell_count,
    max(tables.rounding) over parts as rounding,
    -- Totals that hold moves inside zones are scaled to another control, so they act as a pattern.
    if(tables.counts_within_moves, 'pattern', tables.use) as use
from margins
inner join tables on margins.table_id = tables.table_id
window parts as (partition by margins.margin_id)
-- The first part of a table stands for the whole.
qualify tables.table_id = min(tables.table_id) over parts
