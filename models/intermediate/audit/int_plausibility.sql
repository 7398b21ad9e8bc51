{# A figure is queried only if chance would have to be this many times its usual error to excuse it. #}
{% set errors = 4 %}

with measures as (
    select
        *,
        if(count(*) over peers >= 3, median(value) over peers, null) as usual_value
    from {{ ref('int_plausibility_measures') }}
    window peers as (partition by check_name, year, whose)
),

-- How far each is past the limit, or from the other zones, once chance is allowed for. Over 0 is queried.
judged as (
    select
        measures.*,
        limits.* exclude (check_name),
        {{ errors }} * measures.chance_error as allowance,
        greatest(limits.lowest - measures.value, measures.value - limits.highest) - allowance as past_limit,
        abs(measures.value - measures.usual_value) - limits.furthest_from_others - allowance as past_others,
        coalesce(
            greatest(limits.lowest_possible - measures.value, measures.value - limits.highest_possible) > 0
            and past_limit > 0,
            false
        ) as is_impossible
    from measures
    inner join {{ ref('plausible_limits') }} as limits using (check_name)
),

sources as (
    select coverage.kind, coverage.year, coverage.zone_code, sources.file_name
    from {{ ref('int_coverage') }} as coverage
    inner join {{ ref('stg_sources') }} as sources using (source_id)
    where coverage.use is null or coverage.use = 'control'
),

queried as (
    select * from judged
    where greatest(past_limit, past_others) > 0
),

-- The zone's files of the nearest year.
files as (
    select queried.check_name, queried.zone_code, queried.year, {{ listing('sources.file_name', 3) }} as file_name
    from queried
    inner join sources on queried.source_kind = sources.kind and queried.zone_code = sources.zone_code
    group by queried.check_name, queried.zone_code, queried.year, sources.year
    qualify row_number() over (
        partition by queried.check_name, queried.zone_code, queried.year
        order by abs(sources.year - queried.year), sources.year
    ) = 1
)

select
    queried.check_name,
    queried.zone_code,
    queried.year,
    queried.value,
    printf(
        'In %s in %d, %s%s is %.1f%s, %s. %s.',
        zones.zone_name,
        queried.year,
        if(queried.whose = 'all', '', queried.whose || ' '),
        queried.label,
        queried.value,
        queried.unit,
        case
            when queried.is_impossible then 'which no population has'
            when queried.past_others > 0 then printf('against %.1f in the median zone', queried.usual_value)
            when queried.value > queried.highest then printf('and is seldom above %g', queried.highest)
            else printf('and is seldom below %g', queried.lowest)
        end,
        queried.likely_cause
    ) as message,
    files.file_name,
    queried.is_impossible,
    greatest(queried.past_limit, queried.past_others)
    / (queried.highest - coalesce(queried.lowest, 0)) as severity
from queried
inner join {{ ref('dim_zone') }} as zones on queried.zone_code = zones.zone_code
left join files
    on queried.check_name = files.check_name and queried.zone_code = files.zone_code and queried.year = files.year
qualify row_number() over (
    partition by queried.check_name, queried.zone_code, queried.year
    order by queried.is_impossible desc, severity desc, queried.whose asc
) = 1
