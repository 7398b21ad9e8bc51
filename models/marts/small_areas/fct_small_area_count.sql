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

by_area as (
    select
        published.source_id,
        published.kind,
        published.year,
        published.area_code,
        areas.zone_code,
        count(*) as cell_count,
        -- Those of no stated age or sex are shared among the area's others.
        coalesce(sum(published.count) / nullif(sum(published.count) filter (not published.is_not_stated), 0), 1) as scale
    from published
    inner join {{ ref('dim_small_area') }} as areas on published.area_code = areas.area_code
    group by all
),

-- A zone's areas all take one source in a year: that with the most detail, and then the first.
chosen as (
    select kind, year, zone_code, first(source_id order by cell_count desc, source_id) as source_id
    from (select source_id, kind, year, zone_code, sum(cell_count) as cell_count from by_area group by all)
    group by all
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
    published.sex,
    published.count * by_area.scale as count,
    source_id,
    if(by_area.scale > 1 + 1e-9, 'estimated', published.basis) as basis
from published
inner join by_area using (source_id, kind, year, area_code)
semi join chosen using (source_id, kind, year, zone_code)
where not published.is_not_stated
