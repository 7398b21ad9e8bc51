{#
    The share of each area that falls in each zone, by table and year. Where the recodes give none, the parts share as
    their moves do in the nearest table of flows that has them all; and failing that, equally.
#}
{% macro area_shares(counts, tables, areas, reference_flows) %}
with counts as (
    select * from {{ counts }}
),

tables as (
    select * from {{ tables }}
),

areas as (
    select * from {{ areas }}
),

reference_flows as (
    select * from {{ reference_flows }}
),

areas_in_use as (
    select distinct table_id, year, origin as area from counts
    union distinct
    select distinct table_id, year, destination as area from counts
    union distinct
    select distinct table_id, year, zone as area from counts
),

parts as (
    select
        areas_in_use.*,
        areas.zone_code,
        areas.share,
        count(*) over (partition by areas_in_use.table_id, areas_in_use.year, areas.area) as part_count,
        count(*) over (partition by areas_in_use.table_id, areas_in_use.year, areas.zone_code) as contributor_count
    from areas_in_use
    inner join tables on areas_in_use.table_id = tables.table_id
    inner join areas on tables.source_id = areas.source_id and areas_in_use.area = areas.area
),

turnovers as (
    select table_id, year, zone_code, sum(flow) as turnover
    from
        (select table_id, year, flow, unnest([origin_code, destination_code]) as zone_code from reference_flows) as ends
    group by all
),

nearest_references as (
    select
        parts.table_id,
        parts.year,
        parts.area,
        turnovers.table_id as reference_table_id,
        turnovers.year as reference_year,
        sum(turnovers.turnover) as turnover
    from parts
    inner join turnovers on parts.zone_code = turnovers.zone_code
    where parts.part_count > 1
    group by parts.table_id, parts.year, parts.area, turnovers.table_id, turnovers.year
    having count(*) = max(parts.part_count)
    qualify row_number() over (
        partition by parts.table_id, parts.year, parts.area
        order by abs(turnovers.year - parts.year), turnovers.table_id, turnovers.year
    ) = 1
)

select
    parts.table_id,
    parts.year,
    parts.area,
    parts.zone_code,
    parts.contributor_count,
    nearest_references.reference_table_id,
    nearest_references.reference_year,
    parts.share is null as is_by_corridor,
    coalesce(parts.share, turnovers.turnover / nullif(nearest_references.turnover, 0), 1 / parts.part_count) as share
from parts
left join nearest_references using (table_id, year, area)
left join turnovers
    on
        nearest_references.reference_table_id = turnovers.table_id
        and nearest_references.reference_year = turnovers.year
        and parts.zone_code = turnovers.zone_code
{% endmacro %}
