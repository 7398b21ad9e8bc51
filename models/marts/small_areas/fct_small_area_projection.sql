-- The materialisation reads {{ ref('stg_settings').identifier }}.
{{ config(materialized='table_or_view') }}

select
    areas.scenario,
    areas.year,
    areas.area_code,
    areas.zone_code,
    cells.age_group,
    cells.sex,
    people.population,
    'projected' as basis
from {{ local(ref('factor_small_area_people')) }} as people
inner join {{ local(ref('factor_small_area')) }} as areas on people.row_id = areas.row_id
inner join {{ local(ref('factor_small_area_cell')) }} as cells on people.place = cells.place
