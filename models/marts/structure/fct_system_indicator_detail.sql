select * from {{ ref('int_system_indicators') }}
where dimension != 'total'
