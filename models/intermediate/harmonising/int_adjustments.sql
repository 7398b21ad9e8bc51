with tables as (
    select * from {{ ref('stg_tables') }}
),

margins as (
    select * from {{ ref('stg_margins') }}
),

published as (
    select * from {{ ref('stg_counts') }}
),

zoned as (
    select * from {{ ref('int_counts_zoned') }}
),

harmonised as (
    select * from {{ ref('int_counts_harmonised') }}
),

years_kept as (
    select table_id, published_year, sum(share) as share, bool_or(year != published_year or share < 1) as is_moved
    from {{ ref('int_calendar') }}
    group by table_id, published_year
),

dating as (
    select
        zoned.table_id,
        zoned.year,
        years_kept.is_moved,
        coalesce(years_kept.share, 0) as share_kept,
        sum(zoned.quantity) as quantity
    from zoned
    left join years_kept on zoned.table_id = years_kept.table_id and zoned.year = years_kept.published_year
    group by all
),

dated_totals as (
    select table_id, sum(quantity) as quantity from {{ ref('int_counts_dated') }}
    semi join {{ ref('int_absent_places') }} using (table_id)
    group by table_id
),

splits as (
    select distinct table_id, year, zone_code, sex, age_from, age_stop, standard from {{ ref('int_age_splits') }}
),

ageing as (
    select profiles.table_id, profiles.year, splits.standard, sum(profiles.quantity) as quantity
    from {{ ref('int_age_profiles') }} as profiles
    anti join {{ ref('stg_ages') }} as ages on profiles.age_from = ages.age_from and profiles.age_stop = ages.age_stop
    left join splits
        on
            profiles.table_id = splits.table_id
            and profiles.year = splits.year
            and profiles.zone_code = splits.zone_code
            and profiles.sex = splits.sex
            and profiles.age_from = splits.age_from
            and profiles.age_stop = splits.age_stop
    group by all
),

steps (table_id, year, step, detail, amount, total_change) as (
    select
        counts.table_id,
        counts.year,
        'ethnic_groups_mapped',
        'Its ethnic labels were mapped to common groups.',
        sum(counts.quantity),
        0
    from {{ ref('stg_published_counts') }} as counts
    inner join tables on counts.table_id = tables.table_id
    inner join
        {{ ref('stg_ethnic_labels') }} as labels
        on tables.source_id = labels.source_id and counts.ethnicity = labels.label
    where labels.label != labels.ethnic_group
    group by counts.table_id, counts.year
    union all
    select
        table_id,
        year,
        'not_stated_shared',
        {{ step_detail('not_stated_shared') }},
        sum(quantity),
        0
    from published
    where 'not stated' in (origin, destination, zone, sex, ethnic_group) or is_age_not_stated
    group by table_id, year
    union all
    select * from {{ ref('int_zoning_adjustments') }}
    union all
    select
        table_id,
        year,
        'period_shifted',
        {{ step_detail('period_shifted') }},
        quantity * share_kept,
        0
    from dating
    where is_moved
    union all
    select
        table_id,
        year,
        'part_period_left_out',
        'Counts that fall in an incomplete year or period were left out.',
        quantity * (1 - share_kept),
        -quantity * (1 - share_kept)
    from dating
    where share_kept < 1 - 1e-9
    union all
    select
        table_id,
        null,
        'part_period_left_out',
        'Counts were left out where a zone or a sex lacks part of a year or period.',
        sum(dating.quantity * dating.share_kept) - dated_totals.quantity as amount,
        -amount
    from dating
    inner join dated_totals using (table_id)
    group by table_id, dated_totals.quantity
    having amount > 1e-6
    union all
    select
        table_id,
        year,
        if(standard is null, 'ages_merged', 'ages_split'),
        coalesce('Broad age groups were split by ' || standard || '.', 'Its ages were added into broader groups.'),
        quantity,
        0
    from ageing
    union all
    select
        table_id,
        year,
        'within_zone_set_aside',
        'Moves inside a zone went to fct_within_zone_flow.',
        sum(quantity),
        -sum(quantity)
    from harmonised
    inner join tables using (table_id)
    where origin_code = destination_code and tables.kind = 'flows'
    group by table_id, year
    union all
    select
        table_id,
        year,
        'age_definition_converted',
        'Age at ' || age_at || ' was converted to age at ' || flow_age_at || '.',
        sum(quantity),
        0
    from harmonised
    inner join tables using (table_id)
    where tables.needs_age_shift
    group by table_id, year, age_at, flow_age_at
    union all
    select
        margins.table_id,
        moves.year,
        'within_zone_removed',
        'Moves inside zones were estimated, and taken off both the in- and the out-totals by '
        || margins.dimensions
        || '.',
        sum(moves.flow),
        -sum(moves.flow)
    from {{ ref('int_moves_within_totals') }} as moves
    inner join margins on margins.margin_id in (moves.out_margin_id, moves.in_margin_id)
    group by margins.table_id, margins.dimensions, moves.year
    union all
    select
        margins.table_id,
        null,
        'ages_not_covered',
        'It does not cover ages ' || string_agg(distinct ages.age_group, ', ' order by ages.age_group)
        || '. Those flows have no rows unless another control covers them.',
        null,
        0
    from margins
    cross join {{ ref('stg_ages') }} as ages
    anti join {{ ref('int_flow_members') }} as members
        on margins.margin_id = members.margin_id and members.dimension = 'A' and ages.age_group = members.member
    where contains(margins.dimensions, 'A')
    group by margins.table_id
    union all
    select
        table_id,
        year,
        'outranked',
        'Another source covers these zones in this year, and its counts were used.',
        sum(quantity),
        0
    from {{ ref('int_counts_ranked') }}
    where not is_used
    group by table_id, year
    union all
    select * from {{ ref('int_coverage_gaps') }}
)

select
    steps.*,
    tables.source_id,
    steps.step in (
        'zones_not_covered', 'rows_absent', 'part_absent', 'part_suppressed', 'part_of_the_people',
        'population_suppressed'
    ) as is_warning
from steps
inner join tables on steps.table_id = tables.table_id
where steps.amount > 0 or steps.year is null
