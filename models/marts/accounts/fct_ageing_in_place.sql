{% set events = ['deaths', 'in_flow', 'out_flow', 'immigration', 'emigration', 'unexplained_change'] %}

with accounts as (
    select *, 'observed' as scenario from {{ ref('fct_cohort_component') }}
    union all by name
    select *, correction as unexplained_change from {{ ref('fct_projection_component') }}
),

cohorts as (
    select
        scenario,
        year,
        interval_years,
        zone_code,
        regexp_extract(age_group, '[0-9]+')::integer as threshold_age,
        ends_with(age_group, '+') as is_open,
        sum(initial_population) as initial_population,
        {% for name in events %}coalesce(sum({{ name }}), 0) as {{ name }},
        {% endfor %}
        sum(final_population) as final_population,
        {{ least_certain('basis') }} as basis
    from accounts
    where age_group != 'all'
    group by all
),

-- The cohort that crosses the threshold has its birthdays mid-period, so half of its events count.
older as (
    select
        cohorts.scenario,
        cohorts.year,
        cohorts.interval_years,
        cohorts.zone_code,
        cohorts.threshold_age,
        sum(cohorts.initial_population) over from_threshold - cohorts.initial_population as initial_population,
        (cohorts.initial_population + cohorts.final_population) / 2 as birthdays,
        {% for name in events %}sum(cohorts.{{ name }}) over from_threshold - cohorts.{{ name }} / 2 as {{ name }},
        {% endfor %}
        sum(cohorts.final_population) over from_threshold as final_population,
        cohorts.basis
    from cohorts
    window from_threshold as (partition by scenario, year, zone_code order by threshold_age desc)
    -- A period must be as long as an age group is wide, so that just one cohort crosses the threshold.
    qualify
        not cohorts.is_open
        and cohorts.threshold_age > 0
        and lag(cohorts.threshold_age) over from_threshold - cohorts.threshold_age = cohorts.interval_years
)

select
    *,
    birthdays - deaths as natural_increase,
    nullif(interval_years * (initial_population + final_population) / 2, 0) as person_years,
    1000 * natural_increase / person_years as natural_rate_per_1000,
    1000 * (in_flow - out_flow) / person_years as internal_rate_per_1000,
    1000 * (immigration - emigration) / person_years as external_rate_per_1000
from older
