{{ config(materialized='view') }}

select * from {{ result_of(ref('int_futures')) }}
