with margins as (
    select margin_id, table_id, dimensions
    from {{ ref('raw_margins') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
)

select
    margins.margin_id,
    margins.dimensions,
    tables.* exclude (dimensions, use),
    -- Totals that hold moves inside zones are scaled to another control, so they act as a pattern.
    if(tables.counts_within_moves, 'pattern', tables.use) as use
from margins
inner join tables on margins.table_id = tables.table_id
