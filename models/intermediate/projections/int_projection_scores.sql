{% set run = 'is_backtest, scenario, method, base_year, year' %}

with cells as (
    select * from {{ ref('int_projection_errors') }}
    union all by name
    select * from {{ ref('int_backtest_errors') }}
),

ages as (
    select
        {{ run }},
        zone_code,
        five_year_age,
        sum(projected) as projected,
        sum(observed) as observed,
        {{ sum_if_known('abs(projected - observed)') }} as error_by_sex
    from cells
    group by all
),

-- Cells can be compared only where both sides have the same ages.
zones as (
    select
        {{ run }},
        zone_code,
        sum(projected) as projected_total,
        sum(observed) as observed_total,
        if(count(five_year_age) > 0, {{ sum_if_known('abs(projected - observed)') }}, null) as error_by_age,
        {{ sum_if_known('error_by_sex') }} as error_by_age_and_sex
    from ages
    group by all
)

select
    {{ run }},
    100 * avg(abs(projected_total / nullif(observed_total, 0) - 1)) as zone_error_pct,
    100 * sum(error_by_age_and_sex)
    / nullif(sum(observed_total) filter (error_by_age_and_sex is not null), 0) as age_sex_error_pct,
    100 * (sum(projected_total) / nullif(sum(observed_total), 0) - 1) as national_error_pct,
    100 * avg(error_by_age / nullif(observed_total, 0)) as age_error_pct,
    count(*) as zone_count
from zones
group by all
