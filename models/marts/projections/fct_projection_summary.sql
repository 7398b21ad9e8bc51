with people as (
    select *, try_cast(regexp_extract(age_group, '[0-9]+') as integer) as age_from from {{ ref('int_projections') }}
    where part = 'population'
),

totals as (
    select
        scenario,
        method,
        base_year,
        year,
        zone_code,
        sum(population) as population,
        100
        * sum(population) filter (age_from < 15)
        / nullif(sum(population) filter (age_from between 15 and 64), 0) as child_dependency_pct,
        100
        * sum(population) filter (age_from >= 65)
        / nullif(sum(population) filter (age_from between 15 and 64), 0) as old_age_dependency_pct
    from people
    group by all
),

shares as (
    select
        *,
        100 * population / nullif(sum(population) over (partition by scenario, method, year), 0) as national_share_pct
    from totals
)

select
    *,
    national_share_pct
    - first(national_share_pct) over (partition by scenario, method, zone_code order by year) as share_change_points,
    'projected' as basis
from shares
