with corridors as (
    select
        *,
        greatest(1 - flow / sum(flow) over (partition by year, origin_code, destination_code), 0) as others_share
    from {{ ref('int_corridor_factors') }}
),

intervals as (
    select * from {{ ref('int_flow_intervals') }}
),

years as (
    select * from {{ ref('int_flow_years') }}
)

select
    corridors.year,
    corridors.origin_code,
    corridors.destination_code,
    corridors.ethnic_group,
    corridors.weight as corridor_weight,
    corridors.is_observed,
    years.has_cells,
    years.measure,
    years.interval_years,
    years.age_at,
    intervals.interval_noise + intervals.group_noise * corridors.others_share as interval_noise,
    intervals.interval_misfit + intervals.group_misfit * pow(corridors.others_share, 2) as interval_misfit,
    intervals.interval_basis
from corridors
inner join years on corridors.year = years.year
inner join intervals on corridors.year = intervals.year
