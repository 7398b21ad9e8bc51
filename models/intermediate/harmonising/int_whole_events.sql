-- The events that analysts see, where they are whole, with a null count in each cell that was suppressed.
with suppressed as (
    select
        kind,
        year,
        zone_code,
        age_from,
        {{ last_age('age_stop') }} as age_to,
        sex,
        ethnic_group,
        age_at,
        interval_years,
        {{ basis('is_estimated', 'basis') }} as basis,
        source_id
    from {{ ref('int_counts_ranked') }}
    where kind != 'population' and is_used and is_suppressed and quantity = 0
),

events as (
    select * from {{ ref('fct_vital_event') }}
    union all by name
    select * from suppressed
)

select events.*, sources.whole_id
from events
inner join {{ ref('stg_sources') }} as sources using (source_id)
semi join {{ ref('int_whole_places') }} as places
    on events.kind = places.kind and events.year = places.year and events.zone_code = places.zone_code
