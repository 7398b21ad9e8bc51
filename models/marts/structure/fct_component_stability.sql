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

covered_in_both as (
    select years.year, covered.grouping_name, covered.member
    from years
    inner join {{ ref('int_covered_areas') }} as covered on years.either_year = covered.year
    group by all
    having count(*) = 2
),

compared as (
    select
        corridors.* exclude (year, distribution),
        years.year,
        years.previous_year,
        corridors.year = years.year as is_now,
        corridors.flow / sum(corridors.flow) over (
            partition by years.year, corridors.year, corridors.grouping_name, corridors.origin_member
        ) as distribution
    from corridors
    inner join years on corridors.year = years.either_year
    inner join covered_in_both as origins
        on
            years.year = origins.year
            and corridors.grouping_name = origins.grouping_name
            and corridors.origin_member = origins.member
    inner join covered_in_both as destinations
        on
            years.year = destinations.year
            and corridors.grouping_name = destinations.grouping_name
            and corridors.destination_member = destinations.member
),

-- Among the areas that both years cover, a corridor with no row had a flow of zero.
pairs as (
    select
        year,
        previous_year,
        grouping_name,
        origin_member,
        destination_member,
        sum(if(is_now, flow, 0)) as flow_now,
        sum(if(is_now, 0, flow)) as flow_before,
        sum(if(is_now, distribution, -distribution)) as distribution_change
    from compared
    group by all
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
