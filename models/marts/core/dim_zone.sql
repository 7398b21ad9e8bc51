{{ config(materialized='table_with_groupings') }}

select * from {{ ref('stg_zones') }}
