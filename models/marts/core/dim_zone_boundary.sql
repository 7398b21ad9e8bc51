select zone_code, geojson from {{ ref('stg_boundaries') }}
