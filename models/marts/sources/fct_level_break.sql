with years as (
    select * from {{ ref('int_flow_years') }}
),

corridors as (
    select * from {{ ref('fct_corridor_flow') }}
),

zones_with_flows as (
    select distinct year, unnest([origin_code, destination_code]) as zone_code from corridors
),

-- A year that lacks a zone is not a fall in the level, so only the zones that every year has are counted, if any.
in_every_year as (
    select zone_code from zones_with_flows
    group by zone_code
    having count(*) = (select count(distinct corridors.year) from corridors)
),

levels as (
    select
        years.year,
        years.source_id,
        years.measure,
        years.interval_years,
        coalesce(
            sum(corridors.unadjusted_flow) filter (
                origins.zone_code is not null and destinations.zone_code is not null
            ),
            sum(corridors.unadjusted_flow)
        ) as flow
    from years
    inner join corridors on years.year = corridors.year
    left join in_every_year as origins on corridors.origin_code = origins.zone_code
    left join in_every_year as destinations on corridors.destination_code = destinations.zone_code
    group by all
),

changes as (
    select
        year,
        source_id,
        lag(year) over in_order as previous_year,
        lag(source_id) over in_order as previous_source_id,
        (measure, interval_years)
        != (lag(measure) over in_order, lag(interval_years) over in_order) as is_other_measure,
        ln(flow / lag(flow) over in_order) as log_change,
        -- Levels wander like a random walk, so a longer gap explains a larger change.
        abs(log_change) / sqrt(year - previous_year) as yearly_change
    from levels
    window in_order as (order by year)
),

-- Only earlier years set what is usual, so that later data never rewrites a flag.
judged as (
    select
        *, median(yearly_change) over (order by year rows between unbounded preceding and 1 preceding) as usual_change
    from changes
)

select
    year,
    previous_year,
    source_id,
    previous_source_id,
    100 * (exp(log_change) - 1) as change_pct,
    100 * usual_change as usual_change_pct,
    is_other_measure or yearly_change > greatest(0.05, 4 * coalesce(usual_change, 0)) as is_break
from judged
where source_id != previous_source_id
order by year
