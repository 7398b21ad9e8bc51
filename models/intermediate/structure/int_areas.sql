select 'zone' as grouping_name, zone_code, zone_code as member from {{ ref('dim_zone') }}
union all
select grouping_name, zone_code, member from {{ ref('bridge_zone_grouping') }}
