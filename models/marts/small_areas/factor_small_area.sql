select row_id, scenario, year, area_code, zone_code from {{ ref('int_small_area_people') }}
