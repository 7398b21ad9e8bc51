with counts as (
    select * from {{ ref('int_counts_dated') }}
),

ages as (
    select * from {{ ref('stg_ages') }}
),

splits as (
    select * from {{ ref('int_age_shares') }}
    where part = 'split'
),

published_groups as (
    select distinct table_id, age_from, age_stop from {{ ref('int_age_profiles') }}
),

merges as (
    select published_groups.*, ages.age_from as to_age_from
    from published_groups
    inner join ages on published_groups.age_from >= ages.age_from and published_groups.age_stop <= ages.age_stop
)

-- Vital events match neither a merge nor a split, and so keep their own groups.
select
    counts.* exclude (age_from, age_stop, quantity, is_estimated, is_suppressed),
    ages.age_group,
    coalesce(ages.age_from, counts.age_from) as age_from,
    coalesce(ages.age_stop, counts.age_stop) as age_stop,
    sum(counts.quantity * coalesce(splits.share, 1)) as quantity,
    bool_or(counts.is_estimated or splits.share is not null) as is_estimated,
    bool_or(counts.is_suppressed) as is_suppressed
from counts
left join merges
    on counts.table_id = merges.table_id and counts.age_from = merges.age_from and counts.age_stop = merges.age_stop
left join splits
    on
        counts.table_id = splits.table_id
        and counts.year = splits.year
        and coalesce(counts.zone_code, counts.origin_code, counts.destination_code, 'all') = splits.zone_code
        and coalesce(counts.sex, 'all') = splits.sex
        and counts.age_from = splits.age_from
        and counts.age_stop = splits.age_stop
left join ages on ages.age_from = coalesce(merges.to_age_from, splits.to_age_from)
group by all
