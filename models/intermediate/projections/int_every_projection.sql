{{ config(materialized='view') }}

select * from {{ ref('int_projected_populations') }}
union all by name
select * from {{ ref('int_compared_populations') }}
