with people as (
    select *, try_cast(regexp_extract(age_group, '[0-9]+') as integer) as age_from
    from {{ ref('int_every_projection') }}
),

totals as (
    select
        scenario,
        method,
        base_year,
        year,
        zone_code,
        sum(population) as population,
        -- Working ages are known only if age groups start at 15 and at 65.
        bool_or(age_from = 15) and bool_or(age_from = 65) as has_working_ages,
        nullif(sum(population) filter (age_from between 15 and 64), 0) as working_age,
        sum(population) filter (age_from < 15) as children,
        sum(population) filter (age_from >= 65) as old
    from people
    group by all
),

shares as (
    select
        * exclude (has_working_ages, working_age, children, old),
        if(has_working_ages, 100 * children / working_age, null) as child_dependency_pct,
        if(has_working_ages, 100 * old / working_age, null) as old_age_dependency_pct,
        100 * population / nullif(sum(population) over (partition by scenario, method, year), 0) as national_share_pct
    from totals
)

select
    *,
    national_share_pct
    - first(national_share_pct) over (partition by scenario, method, zone_code order by year) as share_change_points,
    'projected' as basis
from shares
