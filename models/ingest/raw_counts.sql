{{ config(materialized='view') }}

select * from {{ result_of(ref('raw_study')) }}
