{# The first year of age in a label such as 15-19. Null for 'all'. #}
{% macro first_age(age_group) -%}
    try_cast(regexp_extract({{ age_group }}, '[0-9]+') as integer)
{%- endmacro %}


{# The rest of a query, after the CTEs `projected` and `counted`: each run's cells beside those that were observed. #}
{% macro beside_observed() -%}
{% set run = 'is_backtest, scenario, method, base_year, year, zone_code' %}
observed as (
    select year, zone_code, {{ first_age('age_group') }} as age_from, sex, sum(population) as population
    from counted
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
{%- endmacro %}
