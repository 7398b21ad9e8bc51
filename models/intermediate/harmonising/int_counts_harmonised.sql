with counts as (
    select * from {{ ref('int_counts_dated') }}
),

ages as (
    select * from {{ ref('stg_ages') }}
),

split_groups as (
    select * from {{ ref('int_age_splits') }}
),

published_groups as (
    select distinct table_id, age_from, age_stop from {{ ref('int_age_profiles') }}
),

whole_groups as (
    select published_groups.*, ages.age_from as to_age_from
    from published_groups
    inner join ages on published_groups.age_from >= ages.age_from and published_groups.age_stop <= ages.age_stop
)

-- Vital events match neither a whole group nor a split one, and so keep their own groups.
select
    counts.* exclude (age_from, age_stop, quantity, is_estimated, is_suppressed),
    ages.age_group,
    coalesce(ages.age_from, counts.age_from) as age_from,
    coalesce(ages.age_stop, counts.age_stop) as age_stop,
    sum(counts.quantity * coalesce(split_groups.share, 1)) as quantity,
    bool_or(counts.is_estimated or split_groups.share is not null) as is_estimated,
    bool_or(counts.is_suppressed) as is_suppressed
from counts
left join whole_groups
    on
        counts.table_id = whole_groups.table_id
        and counts.age_from = whole_groups.age_from
        and counts.age_stop = whole_groups.age_stop
left join split_groups
    on
        counts.table_id = split_groups.table_id
        and counts.year = split_groups.year
        and coalesce(counts.zone_code, counts.origin_code, counts.destination_code, 'all') = split_groups.zone_code
        and coalesce(counts.sex, 'all') = split_groups.sex
        and counts.age_from = split_groups.age_from
        and counts.age_stop = split_groups.age_stop
left join ages on ages.age_from = coalesce(whole_groups.to_age_from, split_groups.to_age_from)
group by all
