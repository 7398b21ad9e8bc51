select
    component,
    zone_code,
    age_group,
    sex,
    ethnic_group,
    rate,
    case
        when component in ('immigration', 'arrivals') then 'people a year'
        when component = 'fertility' then 'per woman a year'
        when component in ('cohort_ratio', 'cohort_ratio_level', 'group_cohort_ratio', 'attraction') then 'ratio'
        when component = 'cohort_ratio_only_pair' then 'years'
        when component like 'relative%' then 'ratio to all people'
        when component like 'share_of%' then 'share'
        when component = 'share_trend' then 'change in share a year'
        when component in ('mortality_trend', 'latest_growth') then 'ratio to the year before'
        else 'per person a year'
    end as unit,
    rates_through,
    if(is_assumed, 'assumed', 'estimated') as basis,
    rate_years,
    rates_through = coalesce(
        (
            select scenarios.rates_through from {{ ref('stg_rate_years') }} as scenarios
            where scenarios.scenario = 'principal'
        ),
        (select max(base.year) from {{ ref('int_base_population') }} as base)
    )
    and rate_years = (
        select scenarios.rate_years from {{ ref('stg_rate_years') }} as scenarios
        where scenarios.scenario = 'principal'
    ) as is_principal
from {{ ref('int_zone_rates') }}
