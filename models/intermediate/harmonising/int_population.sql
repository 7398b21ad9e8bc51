with counts as (
    select * from {{ ref('int_counts_ranked') }}
    where kind = 'population'
),

-- An outranked table by ethnic group still says how the winning table's people divide.
compositions as (
    select
        * exclude (quantity),
        quantity / sum(quantity) over (partition by whole_id, year, zone_code, age_group, sex) as share
    from counts
    where not is_used and ethnic_group is not null and not is_one_group and quantity > 0
    qualify whole_id = min(whole_id) over (partition by year, zone_code)
),

pooled_compositions as (
    select
        year,
        zone_code,
        ethnic_group,
        sum(counts.quantity) / sum(sum(counts.quantity)) over (partition by year, zone_code) as share
    from counts
    semi join compositions using (whole_id, year, zone_code)
    where counts.quantity > 0
    group by year, zone_code, ethnic_group
)

select
    counts.year,
    counts.zone_code,
    coalesce(counts.age_group, 'all') as age_group,
    coalesce(counts.sex, 'all') as sex,
    coalesce(counts.ethnic_group, compositions.ethnic_group, pooled.ethnic_group, 'all') as ethnic_group,
    if(counts.is_suppressed and counts.quantity = 0, null, counts.quantity)
    * coalesce(compositions.share, pooled.share, 1) as population,
    {{ basis('counts.is_estimated or coalesce(compositions.share, pooled.share) is not null', 'counts.basis') }}
        as basis,
    counts.source_id
from counts
left join compositions
    on
        counts.ethnic_group is null
        and counts.year = compositions.year
        and counts.zone_code = compositions.zone_code
        and (compositions.age_group is null or counts.age_group = compositions.age_group)
        and (compositions.sex is null or counts.sex = compositions.sex)
left join pooled_compositions as pooled
    on
        counts.ethnic_group is null
        and compositions.share is null
        and counts.year = pooled.year
        and counts.zone_code = pooled.zone_code
where counts.is_used
