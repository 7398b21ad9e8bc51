with controls as (
    select distinct cells.year, margins.*
    from {{ ref('int_flow_evidence') }} as cells
    inner join {{ ref('stg_margins') }} as margins on cells.margin_id = margins.margin_id
    where margins.use = 'control'
),

fits as (
    select * from {{ ref('int_flow_fits') }}
)

select
    fits.year,
    fits.has_cells,
    fits.cell_count,
    controls.source_id,
    controls.measure,
    controls.interval_years,
    controls.flow_age_at as age_at
from fits
inner join controls on fits.year = controls.year
qualify row_number() over (partition by fits.year order by controls.margin_id) = 1
