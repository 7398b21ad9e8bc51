{% set run = 'is_backtest, scenario, method, base_year, year, zone_code' %}

with projected as (
    select false as is_backtest, * from {{ ref('int_every_projection') }}
    union all by name
    select true as is_backtest, * from {{ ref('int_backtest_populations') }}
    union all by name
    select
        false as is_backtest,
        'principal' as scenario,
        name as method,
        min(year) over (partition by name) as base_year,
        * exclude (name)
    from {{ ref('fct_reference_projection') }}
),

observed as (
    select year, zone_code, {{ first_age('age_group') }} as age_from, sex, sum(population) as population
    from {{ ref('int_whole_population') }}
    group by all
),

scored as (
    select {{ run }}, {{ first_age('age_group') }} as age_from, sex, sum(population) as population
    from projected
    semi join observed using (year, zone_code)
    where year > base_year
    group by all
),

observed_detail as (
    select year, zone_code, max(age_from) as oldest, bool_and(sex != 'all') as has_sexes from observed
    group by all
),

-- Both sides are put in five-year groups up to the lower of their open ages, and by sex only if both are.
runs as (
    select
        {{ run }},
        least(max(scored.age_from), max(observed_detail.oldest)) as oldest,
        bool_and(scored.sex != 'all' and observed_detail.has_sexes) as has_sexes
    from scored
    inner join observed_detail using (year, zone_code)
    group by all
),

entries as (
    select runs.*, scored.age_from, scored.sex, scored.population as projected, null as observed
    from runs
    inner join scored using ({{ run }})
    union all
    select runs.*, observed.age_from, observed.sex, null as projected, observed.population as observed
    from runs
    inner join observed using (year, zone_code)
)

select
    {{ run }},
    if(age_from is null, null, least(age_from, oldest) // 5 * 5) as five_year_age,
    if(has_sexes, sex, 'all') as compared_sex,
    sum(projected) as projected,
    sum(observed) as observed
from entries
group by all
