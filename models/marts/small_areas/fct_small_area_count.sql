with published as (
    select
        counts.source_id,
        tables.kind,
        counts.year - tables.lag_years as year,
        shares.zone_code as area_code,
        counts.age_from,
        counts.age_stop,
        coalesce(counts.sex, 'all') as sex,
        counts.is_age_not_stated or coalesce(counts.sex not in ('female', 'male'), false) as is_not_stated,
        -- A cell is suppressed if any part of it is.
        if(count(counts.count) = count(*), sum(counts.count * shares.share), null) as count,
        if(min(shares.share) < 1, 'estimated', any_value(tables.basis)) as basis
    from {{ ref('stg_small_area_counts') }} as counts
    inner join {{ ref('stg_small_area_tables') }} as tables on counts.source_id = tables.source_id
    inner join {{ ref('stg_small_area_shares') }} as shares
        on counts.source_id = shares.source_id and counts.area = shares.area
    group by all
),

by_area_and_sex as (
    select
        source_id,
        kind,
        year,
        area_code,
        sex,
        count(*) filter (not is_not_stated) as age_count,
        sum(count) as total,
        sum(count) filter (not is_not_stated) as stated
    from published
    group by all
),

ranked as (
    select
        parts.*,
        areas.zone_code,
        if(parts.kind in ('communal', 'special'), parts.area_code, areas.zone_code) as place,
        max(parts.age_count) over (partition by parts.source_id) * if(parts.sex = 'all', 1, 2) as detail,
        -- Those of no stated age or sex are shared among the area's others.
        coalesce(sum(parts.total) over same_area / nullif(sum(parts.stated) over same_area, 0), 1) as scale
    from by_area_and_sex as parts
    inner join {{ ref('dim_small_area') }} as areas on parts.area_code = areas.area_code
    window same_area as (partition by parts.source_id, parts.year, parts.area_code)
),

-- A zone takes the most detailed sources of a year. Each may hold some areas or one sex, and the first wins.
chosen as (
    select * from ranked
    where age_count > 0
    qualify
        (detail, sex != 'all') = max((detail, sex != 'all')) over (partition by kind, year, place)
        and source_id = min(source_id) over (partition by kind, year, area_code, sex, detail)
)

select
    kind,
    year,
    area_code,
    zone_code,
    case
        when published.age_from is null then 'all'
        when published.age_stop = 200 then published.age_from || '+'
        when published.age_stop = published.age_from + 1 then published.age_from::varchar
        else published.age_from || '-' || (published.age_stop - 1)
    end as age_group,
    sex,
    published.count * chosen.scale as count,
    source_id,
    if(chosen.scale > 1 + 1e-9, 'estimated', published.basis) as basis
from published
inner join chosen using (source_id, kind, year, area_code, sex)
where not published.is_not_stated
