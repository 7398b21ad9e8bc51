{{ config(materialized='view') }}

select *, {{ trend_columns(['origin_code', 'destination_code']) }}
from {{ local(ref('fct_corridor_flow')) }}
