select scenario, year, area_code, zone_code, by_cell from {{ ref('int_small_area_people') }}
