with events as (
    select * from {{ ref('int_cohort_events') }}
)

select
    year,
    interval_years,
    zone_code,
    age_group,
    sex,
    initial as initial_population,
    coalesce(births, 0) as births,
    deaths,
    in_flow,
    out_flow,
    immigration,
    emigration,
    final
    - initial
    - coalesce(births, 0)
    + deaths
    - in_flow
    + out_flow
    - coalesce(immigration, 0)
    + coalesce(emigration, 0)
        as unexplained_change,
    final as final_population,
    basis
from events
-- Without births the youngest cohort has no account.
where births is not null or age_group not similar to 'all|0(-[0-9]+)?'
