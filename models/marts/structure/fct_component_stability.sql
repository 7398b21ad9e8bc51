with corridors as (
    select * from {{ ref('fct_area_corridor') }}
),

successions as (
    select
        year,
        lag(year) over (order by year) as previous_year,
        (measure, interval_years) = lag((measure, interval_years)) over (order by year) as is_same_measure
    from {{ ref('int_flow_years') }}
    semi join corridors using (year)
    qualify previous_year is not null
),

years as (
    select *, unnest([year, previous_year]) as either_year
    from successions
),

-- A corridor with no row in one of the two years had a flow of zero.
pairs as (
    select
        years.year,
        years.previous_year,
        corridors.grouping_name,
        corridors.origin_member,
        corridors.destination_member,
        sum(if(corridors.year = years.year, corridors.flow, 0)) as flow_now,
        sum(if(corridors.year = years.year, 0, corridors.flow)) as flow_before,
        sum(if(corridors.year = years.year, corridors.distribution, -corridors.distribution)) as distribution_change
    from corridors
    inner join years on corridors.year = years.either_year
    group by
        years.year, years.previous_year, corridors.grouping_name, corridors.origin_member, corridors.destination_member
),

origins as (
    select
        year,
        previous_year,
        grouping_name,
        sum(flow_now) as out_now,
        sum(flow_before) as out_before,
        out_now / sum(out_now) over system as generation_now,
        out_before / sum(out_before) over system as generation_before,
        sum(abs(distribution_change)) as distribution_change
    from pairs
    group by year, previous_year, grouping_name, origin_member
    window system as (partition by year, grouping_name)
)

select
    year,
    previous_year,
    grouping_name,
    if(bool_and(is_same_measure), sum(out_now) / nullif(sum(out_before), 0), null) as level_multiplier,
    {{ finite('50 * sum(abs(generation_now - generation_before))') }} as generation_dissimilarity_pct,
    {{ finite('50 * sum(generation_now * distribution_change)') }} as distribution_dissimilarity_pct
from origins
inner join successions using (year, previous_year)
group by all
