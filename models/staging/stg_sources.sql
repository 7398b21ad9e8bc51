{{ config(materialized='view') }}

select distinct source_id, whole_id, file_name from {{ ref('stg_tables') }}
