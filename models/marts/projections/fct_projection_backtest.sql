with coverage as (
    select method, base_year, year, coverage_pct from {{ ref('int_interval_records') }}
    where level = 'zone' and age_group = 'all'
)

select scores.* exclude (is_backtest, scenario), coverage.coverage_pct
from {{ ref('int_projection_scores') }} as scores
left join coverage using (method, base_year, year)
where scores.is_backtest
