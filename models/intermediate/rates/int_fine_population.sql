with people as (
    select * from {{ ref('int_whole_population') }}
),

profiles as (
    select profiles.*, tables.whole_id, ages.age_group
    from {{ ref('int_age_profiles') }} as profiles
    inner join {{ ref('stg_tables') }} as tables using (table_id)
    left join {{ ref('stg_ages') }} as ages on profiles.age_from >= ages.age_from and profiles.age_stop <= ages.age_stop
    where tables.kind = 'population'
    -- Only tables whose every group lies inside one of the study's.
    qualify bool_and(ages.age_group is not null) over (partition by tables.whole_id)
),

splits as (
    select tables.whole_id, splits.year, max(splits.known_by) as known_by
    from {{ ref('int_age_splits') }} as splits
    inner join {{ ref('stg_tables') }} as tables using (table_id)
    group by all
),

shares as (
    select
        whole_id,
        year,
        zone_code,
        sex,
        age_group,
        {{ age_label('age_from', 'age_stop') }} as fine_age_group,
        -- The trace shares out a group that was suppressed or empty.
        sum(quantity + 1e-9) / sum(sum(quantity + 1e-9)) over (partition by whole_id, year, zone_code, sex, age_group)
            as share
    from profiles
    group by whole_id, year, zone_code, sex, age_group, age_from, age_stop
)

select
    people.year,
    people.zone_code,
    coalesce(shares.fine_age_group, people.age_group) as age_group,
    people.sex,
    people.ethnic_group,
    people.population * coalesce(shares.share, 1) as population,
    sources.whole_id as source_id,
    coalesce(splits.known_by, people.year) as known_by
from people
inner join {{ ref('stg_sources') }} as sources on people.source_id = sources.source_id
left join splits on sources.whole_id = splits.whole_id and people.year = splits.year
left join shares
    on
        sources.whole_id = shares.whole_id
        and people.year = shares.year
        and people.zone_code = shares.zone_code
        and people.sex = shares.sex
        and people.age_group = shares.age_group
