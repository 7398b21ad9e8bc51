select * from {{ ref('stg_small_areas') }}
order by area_code
