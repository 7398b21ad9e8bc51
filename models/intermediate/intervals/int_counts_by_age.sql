{{ config(materialized='view') }}

select scenario, 'households' as measure, '' as name, year, zone_code, age_group, sum(households) as value
from {{ ref('int_projected_reference_persons') }}
group by all
union all
select scenario, 'derived' as measure, name, year, zone_code, age_group, sum(value) as value
from {{ ref('int_derived_cells') }}
group by all
