with cells as (
    select *, {{ broad_age('five_year_age') }} as broad_age from {{ ref('int_projection_errors') }}
    where is_backtest
),

totals as (
    select
        method,
        base_year,
        year,
        zone_code,
        if(grouping(broad_age) = 1, 'all', broad_age) as age_group,
        sum(projected) as projected_total,
        sum(observed) as observed_total
    from cells
    group by method, base_year, year, zone_code, rollup (broad_age)
)

-- An error of 1 is as large as an interval of scale 1 at that horizon and size.
select
    * exclude (projected_total, observed_total),
    abs(ln(observed_total / projected_total))
    / {{ error_shape('year - base_year', 'projected_total') }} as scaled_error
from totals
where age_group is not null and projected_total > 0 and observed_total > 0
