{{ config(materialized='view') }}

select rowid::integer as row_id, * from {{ result_of(ref('int_small_areas')) }}
