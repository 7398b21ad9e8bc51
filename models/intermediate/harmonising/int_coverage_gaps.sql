with coverage as (
    select * from {{ ref('int_coverage') }}
),

ranked as (
    select * from {{ ref('int_counts_ranked') }}
),

zones as (
    select * from {{ ref('stg_zones') }}
),

controlled as (
    select year, zone_code, min(table_id) as table_id
    from coverage
    where use = 'control' and zone_code is not null
    group by all
),

ever_covered as (
    select distinct zone_code from controlled
),

flow_years as (
    select year, min(table_id) as table_id from controlled
    group by year
),

-- The areas that each zone is added up from, in each year.
parts as (
    select table_id, year, zone_code, list(area) as areas from {{ ref('int_area_shares') }}
    group by all
),

gaps (table_id, year, zone_code, step, consequence) as (
    select
        flow_years.table_id,
        flow_years.year,
        ever_covered.zone_code,
        'zones_not_covered',
        'No control has a row for %s in %s. Those flows are taken as unknown, not as zero.'
    from flow_years
    cross join ever_covered
    anti join controlled on flow_years.year = controlled.year and ever_covered.zone_code = controlled.zone_code
    union distinct
    select
        table_id,
        year,
        place,
        'rows_absent',
        'It lacks the rows of %s in %s. They are taken as unknown, not as zero. Add them if you have them.'
    from {{ ref('int_absent_places') }}
    union distinct
    select
        parts.table_id,
        parts.year,
        parts.zone_code,
        'part_absent',
        {{ step_detail('part_absent') }}
    from parts
    inner join parts as other_years using (table_id, zone_code)
    where len(parts.areas) < len(other_years.areas) and list_has_all(other_years.areas, parts.areas)
    union distinct
    select
        table_id,
        year,
        zone_code,
        'part_suppressed',
        'Some counts of %s in %s have a suppressed part, and are short by it. If it may be large, write an estimate.'
    from ranked
    where is_used and is_suppressed and quantity > 0
    union distinct
    select
        table_id,
        year,
        zone_code,
        'part_of_the_people',
        'It has only some ages, sexes or groups for %s in %s, so no total or rate is taken from it. Add the rest.'
    from ranked
    where is_used and not is_whole
    union distinct
    select
        table_id,
        year,
        zone_code,
        'population_suppressed',
        'It has suppressed cells for %s in %s. Totals and rates fill them in proportion to the other zones.'
    from ranked
    where is_whole and kind = 'population' and is_suppressed and quantity = 0
)

select
    gaps.table_id,
    null::integer as year,
    gaps.step,
    printf(gaps.consequence, {{ listing('zones.zone_name') }}, {{ listing('gaps.year') }}) as detail,
    null::double as amount,
    0 as total_change
from gaps
inner join zones using (zone_code)
group by gaps.table_id, gaps.step, gaps.consequence
