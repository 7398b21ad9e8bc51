select * exclude (dimension, category) from {{ ref('int_area_indicators') }}
where dimension = 'total'
