with cells as (
    select * from {{ ref('int_flow_margins') }}
),

margins as (
    select * from {{ ref('stg_margins') }}
),

-- Each table of out-totals, with the table of in-totals that has the same other dimensions.
sides as (
    select
        outward.margin_id as out_margin_id,
        inward.margin_id as in_margin_id,
        outward.measure
    from margins as outward
    inner join margins as inward
        on inward.dimensions = 'D' || outward.dimensions[2:] and outward.measure = inward.measure
    where outward.counts_within_moves and inward.counts_within_moves and starts_with(outward.dimensions, 'O')
),

both_ways as (
    select
        sides.*,
        outward.year,
        outward.origin_code as zone_code,
        outward.age_group,
        outward.sex,
        outward.ethnic_group,
        least(outward.flow, inward.flow) as lesser_flow
    from sides
    inner join cells as outward on sides.out_margin_id = outward.margin_id
    inner join cells as inward
        on
            sides.in_margin_id = inward.margin_id
            and outward.year = inward.year
            and outward.origin_code = inward.destination_code
            and outward.age_group is not distinct from inward.age_group
            and outward.sex is not distinct from inward.sex
            and outward.ethnic_group is not distinct from inward.ethnic_group
    qualify
        sides.in_margin_id
        = min(sides.in_margin_id) over (partition by sides.out_margin_id, outward.year, outward.origin_code)
        and sides.out_margin_id
        = min(sides.out_margin_id) over (partition by sides.in_margin_id, outward.year, outward.origin_code)
),

zone_totals as (
    select margin_id, year, 'out' as direction, origin_code as zone_code, sum(flow) as flow
    from cells
    where exists (select 1 from sides)
    group by all
    union all
    select margin_id, year, 'in' as direction, destination_code as zone_code, sum(flow) as flow
    from cells
    where exists (select 1 from sides)
    group by all
),

zones_to_correct as (
    select out_margin_id, in_margin_id, measure, year, zone_code, sum(lesser_flow) as lesser_flow
    from both_ways
    group by all
),

-- Against that year's control, or else the nearest of the same measure.
excesses as (
    select zones.*, published.flow - controls.flow as excess
    from zones_to_correct as zones
    inner join zone_totals as published
        on
            published.margin_id in (zones.out_margin_id, zones.in_margin_id)
            and zones.year = published.year
            and zones.zone_code = published.zone_code
    inner join
        zone_totals as controls
        on published.direction = controls.direction and zones.zone_code = controls.zone_code
    inner join margins on controls.margin_id = margins.margin_id
    where margins.use = 'control'
    qualify row_number() over (
        partition by published.margin_id, zones.year, zones.zone_code
        order by margins.measure != zones.measure, abs(controls.year - zones.year), controls.margin_id, controls.year
    ) = 1
),

shares_within as (
    select out_margin_id, year, zone_code, least(avg(excess) / max(lesser_flow), 1) as share
    from excesses
    where lesser_flow > 0
    group by all
    having avg(excess) > 0
)

select
    both_ways.* exclude (measure, lesser_flow),
    both_ways.lesser_flow * shares_within.share as flow
from both_ways
inner join shares_within using (out_margin_id, year, zone_code)
