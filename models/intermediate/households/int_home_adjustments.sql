with tables as (
    select * from {{ ref('stg_home_tables') }}
),

shares as (
    select * from {{ ref('int_home_area_shares') }}
),

areas as (
    select
        table_id,
        year,
        area as zone,
        sum(share) as share_kept,
        count(*) > 1 as is_split,
        bool_or(area != zone_code) as is_recoded
    from shares
    group by all
),

cells as (
    select *, counts.quantity * coalesce(areas.share_kept, 0) as kept
    from {{ ref('int_homes_stated') }} as counts
    left join areas using (table_id, year, zone)
),

-- The areas that each zone is added up from, in each year.
parts as (
    select table_id, year, zone_code, list(area) as areas from shares
    group by all
),

steps (table_id, year, step, detail, amount, total_change) as (
    select table_id, year, 'not_stated_shared', {{ step_detail('not_stated_shared') }}, sum(quantity), 0
    from {{ ref('stg_home_counts') }}
    where 'not stated' in (zone, sex, ethnic_group) or is_age_not_stated
    group by table_id, year
    union all
    select
        table_id, year, 'areas_left_out', {{ step_detail('areas_left_out') }},
        sum(quantity - kept), sum(kept - quantity)
    from cells
    where coalesce(share_kept, 0) < 1 - 1e-9
    group by table_id, year
    union all
    select table_id, year, 'areas_recoded', {{ step_detail('areas_recoded') }}, sum(kept), 0 from cells
    where is_recoded
    group by table_id, year
    union all
    select table_id, year, 'areas_split', {{ step_detail('areas_split') }}, sum(kept), 0 from cells
    where is_split
    group by table_id, year
    union all
    select table_id, year, 'period_shifted', {{ step_detail('period_shifted') }}, sum(kept), 0
    from cells
    inner join tables using (table_id)
    where tables.lag_months != 0
    group by table_id, year
),

described as (
    select *, false as is_warning from steps
    where amount > 0
    union all by name
    select
        parts.table_id,
        'part_absent' as step,
        printf({{ step_detail('part_absent') }}, {{ listing('zones.zone_name') }}, {{ listing('parts.year') }})
            as detail,
        true as is_warning
    from parts
    inner join parts as other_years using (table_id, zone_code)
    inner join {{ ref('stg_zones') }} as zones using (zone_code)
    where len(parts.areas) < len(other_years.areas) and list_has_all(other_years.areas, parts.areas)
    group by parts.table_id
)

select described.*, tables.source_id
from described
inner join tables using (table_id)
