{{ config(materialized='result') }}

select * from {{ result_of(ref('raw_study')) }}
