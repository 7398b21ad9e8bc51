with projected as (
    select * from {{ ref('int_projected_populations') }}
    where year > base_year
),

observed as (
    select * from {{ ref('int_whole_population') }}
),

runs as (
    select distinct scenario, method, base_year, year, zone_code from projected
    semi join observed using (year, zone_code)
),

entries as (
    select runs.*, age_group, sex, population as projected, 0 as observed, 'projected' as side
    from runs
    inner join projected using (scenario, method, base_year, year, zone_code)
    union all
    select runs.*, age_group, sex, 0 as projected, population as observed, 'observed' as side
    from runs
    inner join observed using (year, zone_code)
),

cells as (
    select
        * exclude (age_group, projected, observed, side),
        try_cast(regexp_extract(age_group, '[0-9]+') as integer) // 5 as five_year_age,
        sum(projected) as projected,
        sum(observed) as observed,
        count(distinct side) = 2 as is_on_both_sides
    from entries
    group by all
),

zones as (
    select
        scenario,
        method,
        base_year,
        year,
        zone_code,
        sum(projected) as projected_total,
        sum(observed) as observed_total,
        -- Cells can be compared only where both sides have the same ages and sexes.
        if(bool_and(is_on_both_sides), sum(abs(projected - observed)), null) as cell_error
    from cells
    group by all
)

select
    scenario,
    method,
    base_year,
    year,
    100 * avg(abs(projected_total / nullif(observed_total, 0) - 1)) as zone_error_pct,
    100 * sum(cell_error) / nullif(sum(observed_total), 0) as age_sex_error_pct,
    100 * (sum(projected_total) / nullif(sum(observed_total), 0) - 1) as national_error_pct
from zones
group by all
