{# With no back-tests, four zones in five are taken to be within these logs after a year. They count as 30 tests. #}
{% set usual_scale, usual_scale_by_age, usual_weight = 0.005, 0.008, 30 %}

with errors as (
    select * from {{ ref('int_backtest_errors') }}
),

projections as (
    select distinct method, base_year, false as is_backtest from {{ ref('int_projected_populations') }}
    union all
    select distinct method, base_year, true as is_backtest from errors
),

age_groups (age_group, usual_scale) as (
    values
    ('all', {{ usual_scale }}),
    ('0-14', {{ usual_scale_by_age }}),
    ('15-64', {{ usual_scale_by_age }}),
    ('65+', {{ usual_scale_by_age }})
),

-- A projection's scale is set by errors known in its base year, and a back-test's by those from other bases.
measured as (
    select
        projections.*,
        age_groups.*,
        quantile_cont(errors.scaled_error, 0.8) as measured_scale,
        count(distinct errors.base_year || errors.zone_code) as backtest_count,
        count(distinct errors.base_year) as base_count,
        max(errors.year - errors.base_year) as longest_horizon
    from projections
    cross join age_groups
    left join errors
        on
            projections.method = errors.method
            and age_groups.age_group = errors.age_group
            and if(
                projections.is_backtest, projections.base_year != errors.base_year, projections.base_year >= errors.year
            )
    group by all
)

select
    * exclude (usual_scale, measured_scale, backtest_count),
    (backtest_count * coalesce(measured_scale, 0) + {{ usual_weight }} * usual_scale)
    / (backtest_count + {{ usual_weight }}) as scale
from measured
