{# A census moves four in five zones of this size by no more than this log, ten years after the last. #}
{% set rebasing, rebased_size = 0.03, 150000 %}

with people as (
    select *, {{ broad_age(first_age('age_group')) }} as broad_age from {{ ref('fct_population_projection') }}
    where scenario = 'principal'
),

broad_ages_fit as (
    select bool_or(age_group like '15%') and bool_or(age_group like '65%') as do_fit from people
),

totals as (
    select
        scenario,
        method,
        base_year,
        year,
        zone_code,
        if(grouping(broad_age) = 1, 'all', broad_age) as age_group,
        sum(population) as population
    from people
    group by scenario, method, base_year, year, zone_code, rollup (broad_age)
),

census_years as (
    select distinct year from {{ ref('int_coverage') }}
    inner join {{ ref('stg_tables') }} as tables using (table_id)
    where tables.measure = 'transitions' and year <= (select min(people.base_year) from people)
),

censuses as (
    select
        coalesce((select settings.census_year from {{ ref('stg_projection') }} as settings), max(year)) as census_year,
        if(
            count(*) > 1 and count(distinct year % 5) = 1 and max(year) - min(year) = 5 * (count(*) - 1), 5, 10
        ) as years_between
    from census_years
),

-- If the census years are not known, the chance that one has come grows with each year.
widths as (
    select
        totals.*,
        scales.base_count,
        scales.longest_horizon,
        totals.year - totals.base_year as horizon,
        least(
            coalesce(
                (
                    floor((totals.year - censuses.census_year) / censuses.years_between)
                    - floor((totals.base_year - censuses.census_year) / censuses.years_between)
                ) * censuses.years_between,
                horizon
            ) / 10,
            1
        ) as decades_rebased,
        scales.scale * {{ error_shape('horizon', 'totals.population') }} as tested_width,
        {{ rebasing }} * least(pow({{ rebased_size }} / greatest(totals.population, 1), 0.25), 2) as rebasing_width
    from totals
    inner join {{ ref('int_interval_scales') }} as scales using (method, base_year, age_group)
    cross join censuses
    cross join broad_ages_fit
    where not scales.is_backtest and (totals.age_group = 'all' or broad_ages_fit.do_fit)
),

reaches as (
    select *, exp(sqrt(pow(tested_width, 2) + decades_rebased * pow(rebasing_width, 2))) as reach from widths
)

select
    scenario,
    year,
    zone_code,
    age_group,
    population,
    population / reach as population_lower,
    population * reach as population_upper,
    concat_ws(
        '; ',
        if(base_count = 0, 'assumed, as there are no back-tests', 'back-tests from ' || base_count || ' base years'),
        if(horizon > longest_horizon, 'past the longest tested, ' || longest_horizon || ' years', null),
        if(decades_rebased > 0, 'with an assumed allowance for census rebasing', null)
    ) as interval_basis
from reaches
