-- Every correction has a reason that the study gave, and steering only moves people between zones.
with corrections as (
    select scenario, year, age_group, sex, reason, sum(people) as net, sum(abs(people)) as gross
    from {{ ref('fct_projection_correction') }}
    group by all
)

select corrections.*
from corrections
inner join {{ ref('raw_scenarios') }} as scenarios using (scenario)
where
    (corrections.reason = 'national_totals' and not scenarios.has_totals)
    or (corrections.reason = 'steering' and abs(corrections.net) > 1e-5 + 1e-8 * corrections.gross)
