select zone_code, geojson from {{ ref('raw_boundaries') }}
