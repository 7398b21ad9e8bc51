-- The materialisation reads {{ ref('stg_settings').identifier }}.
{{ config(materialized='table_or_view') }}

select
    areas.scenario,
    areas.year,
    areas.area_code,
    areas.zone_code,
    cells.age_group,
    cells.sex,
    areas.by_cell[cells.place] as population,
    'projected' as basis
from {{ local(ref('factor_small_area')) }} as areas
cross join {{ local(ref('factor_small_area_cell')) }} as cells
