with coverage as (
    select
        errors.method,
        errors.base_year,
        errors.year,
        100 * avg((errors.scaled_error <= scales.scale)::integer) as coverage_pct
    from {{ ref('int_backtest_errors') }} as errors
    inner join {{ ref('int_interval_scales') }} as scales using (method, base_year, age_group)
    where scales.is_backtest and errors.age_group = 'all'
    group by all
)

select scores.* exclude (is_backtest, scenario), coverage.coverage_pct
from {{ ref('int_projection_scores') }} as scores
left join coverage using (method, base_year, year)
where scores.is_backtest
