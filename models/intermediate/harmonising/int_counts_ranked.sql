with counts as (
    select
        counts.*,
        tables.kind,
        tables.source_id,
        tables.whole_id,
        tables.dimensions,
        tables.age_at,
        tables.interval_years,
        tables.basis,
        count(distinct counts.ethnic_group) over (partition by tables.whole_id) = 1 as is_one_group
    from {{ ref('int_counts_harmonised') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    -- The rest of the country is in int_outside_counts, so that it adds to no total of the study's.
    anti join {{ ref('int_elsewhere') }} as elsewhere on counts.zone_code = elsewhere.zone_code
    where tables.kind in ('population', 'births', 'deaths', 'immigration', 'emigration')
),

wholes as (
    select distinct whole_id, is_one_group from counts
),

coverage as (
    select coverage.*, wholes.is_one_group
    from {{ ref('int_coverage') }} as coverage
    inner join wholes using (whole_id)
),

-- The ages and sexes that a table must have to stand for everyone: all that the study has of its kind.
everyone as (
    select
        kind,
        if(kind = 'births', 20, min(youngest)) as age_from,
        if(kind = 'births', 40, least(max(oldest), if(kind in ('population', 'deaths'), 85, 65))) as age_stop,
        if(bool_or(sex is null), 2, count(distinct sex)) as sex_count,
        bool_and(is_one_group) as is_one_group
    from coverage
    group by kind
),

-- Parts of one table that differ only in their ethnic groups are one piece.
pieces as (
    select distinct
        coverage.* exclude (table_id, source_id, is_one_group),
        if(
            coverage.is_one_group and not everyone.is_one_group,
            0,
            greatest(least(coverage.oldest, everyone.age_stop) - greatest(coverage.youngest, everyone.age_from), 0)
            / (everyone.age_stop - everyone.age_from)
            / if(coverage.sex is null, 1, everyone.sex_count)
        ) as share_of_everyone,
        -- Detail by age, then by sex, outranks a source's place in the list.
        [(not contains(coverage.dimensions, 'A'))::integer, (coverage.sex is null)::integer, coverage.whole_id]
            as precedence
    from coverage
    inner join everyone using (kind)
),

most_detailed as (
    select later.*
    from pieces as later
    anti join pieces as earlier
        on
            later.kind = earlier.kind
            and later.year = earlier.year
            and later.zone_code = earlier.zone_code
            and later.precedence > earlier.precedence
            and (later.sex != earlier.sex) is not true
            and later.youngest < earlier.oldest
            and later.oldest > earlier.youngest
),

-- The most detailed pieces are the first choice, and then each table alone.
choices as (
    select *, [0] as choice from most_detailed
    union all
    select *, precedence as choice from pieces
),

judged as (
    select *, sum(share_of_everyone) over (partition by kind, year, zone_code, choice) > 1 - 1e-9 as is_whole
    from choices
),

-- A few ages never replace a whole.
chosen as (
    select kind, whole_id, year, zone_code, sex, youngest, oldest, is_whole
    from judged
    qualify rank() over (partition by kind, year, zone_code order by not is_whole, choice) = 1
),

chosen_tables as (
    select coverage.table_id, chosen.year, chosen.zone_code, chosen.sex, chosen.is_whole
    from chosen
    inner join coverage
        on
            chosen.whole_id = coverage.whole_id
            and chosen.year = coverage.year
            and chosen.zone_code = coverage.zone_code
            and chosen.sex is not distinct from coverage.sex
            and chosen.youngest = coverage.youngest
            and chosen.oldest = coverage.oldest
)

select
    counts.* exclude (initial_state, final_state, origin_code, destination_code),
    chosen_tables.table_id is not null as is_used,
    coalesce(chosen_tables.is_whole, false) as is_whole
from counts
left join chosen_tables
    on
        counts.table_id = chosen_tables.table_id
        and counts.year = chosen_tables.year
        and counts.zone_code = chosen_tables.zone_code
        and counts.sex is not distinct from chosen_tables.sex
