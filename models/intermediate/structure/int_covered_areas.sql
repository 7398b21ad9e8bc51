-- A control with no zones in it, such as a national total, covers them all.
select distinct coverage.year, areas.grouping_name, areas.member
from (select distinct year, zone_code, use from {{ ref('int_coverage') }}) as coverage
inner join {{ ref('int_areas') }} as areas on coalesce(coverage.zone_code = areas.zone_code, true)
where coverage.use = 'control'
union distinct
select distinct year, grouping_name, unnest([origin_member, destination_member]) as member
from {{ ref('fct_area_corridor') }}
