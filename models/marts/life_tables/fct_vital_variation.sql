with ranked as (
    select
        *,
        rank() over (partition by year, sex, measure_name order by value)
        + (count(*) over (partition by year, sex, measure_name, value) - 1) / 2 as zone_rank
    from {{ ref('fct_vital_measure') }}
),

paired as (
    select *, lag(zone_rank) over (partition by zone_code, sex, measure_name order by year) as previous_rank from ranked
),

spreads as (
    select
        year,
        sex,
        measure_name,
        avg(value) as mean_value,
        max(value) / nullif(min(value), 0) as max_over_min,
        stddev_pop(value) / nullif(avg(value), 0) as coefficient_of_variation,
        {{ finite('corr(zone_rank, previous_rank)') }} as rank_correlation
    from paired
    group by all
)

select *, {{ finite('regr_slope(mean_value, year) over (partition by sex, measure_name)') }} as trend_per_year
from spreads
