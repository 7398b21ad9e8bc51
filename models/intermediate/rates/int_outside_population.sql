{{ config(materialized='result') }}

select * from {{ result_of(ref('int_base_rates')) }}
