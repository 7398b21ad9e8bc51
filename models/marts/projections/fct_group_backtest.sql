select * from {{ ref('int_group_backtests') }}
