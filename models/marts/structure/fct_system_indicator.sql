select * exclude (dimension, category) from {{ ref('int_system_indicators') }}
where dimension = 'total'
