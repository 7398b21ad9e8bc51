{# A source's `rates` by year, age group, sex and ethnic group, for the cells in `projected`. Both are CTEs before it. #}
{% macro rates_in_cells() %}
age_groups as (
    select distinct
        age_group,
        coalesce({{ first_age('age_group') }}, 0) as age_from,
        age_group = 'all' or ends_with(age_group, '+') as is_open,
        if(is_open, 131, try_cast(regexp_extract(age_group, '[0-9]+$') as integer) + 1) as age_stop
    from projected
),

-- People are spread evenly over a closed group. In an open one they thin out as in a standard life table.
single_years as (
    select
        age_group,
        unnest(range(age_from, age_stop)) as age,
        is_open
    from age_groups
),

shares as (
    select
        age_group,
        age,
        if(is_open, exp(-1.5e-5 / 0.103 * exp(0.103 * (age + 0.5))), 1) as people,
        people / sum(people) over (partition by age_group) as share
    from single_years
),

ethnic_groups as (
    select distinct ethnic_group from projected
),

-- A row for both sexes or all groups is a row for each, so that one year may be given in more detail than another.
by_sex_and_group as (
    select
        rates.* replace (sexes.sex as sex, ethnic_groups.ethnic_group as ethnic_group),
        rates.sex is not null as is_by_sex
    from rates
    inner join (values ('female'), ('male')) as sexes (sex) on coalesce(rates.sex = sexes.sex, true)
    inner join ethnic_groups on coalesce(rates.ethnic_group = ethnic_groups.ethnic_group, true)
),

-- A band that takes in only part of a group counts in proportion. People of no known age have no rate by age.
by_age_group as (
    select
        rates.name,
        rates.zone_code,
        rates.sex,
        rates.ethnic_group,
        rates.year,
        age_groups.age_group,
        sum(rates.rate * shares.share) as rate,
        bool_or(rates.age_from > age_groups.age_from or rates.age_stop < age_groups.age_stop) as is_pro_rata,
        bool_or(rates.is_by_sex) as is_by_sex
    from by_sex_and_group as rates
    inner join shares on rates.age_from <= shares.age and rates.age_stop > shares.age
    inner join age_groups on shares.age_group = age_groups.age_group
    where age_groups.age_group != 'all' or (rates.age_from = 0 and rates.age_stop = 200)
    group by all
),

-- A year's bands are its whole schedule: an age that only other years have is zero in it.
series_years as (
    select distinct name, zone_code, sex, ethnic_group, year from by_age_group
),

series_ages as (
    select distinct name, zone_code, sex, ethnic_group, age_group from by_age_group
),

every_age as (
    select name, zone_code, sex, ethnic_group, year, age_group, rate, is_pro_rata, is_by_sex from by_age_group
    union all by name
    select series_years.*, series_ages.age_group, 0 as rate
    from series_years
    inner join series_ages
        on
            series_years.name = series_ages.name
            and series_years.zone_code is not distinct from series_ages.zone_code
            and series_years.sex = series_ages.sex
            and series_years.ethnic_group = series_ages.ethnic_group
),

schedules as (
    select
        name,
        zone_code,
        sex,
        ethnic_group,
        year,
        age_group,
        sum(rate) as rate,
        coalesce(bool_or(is_pro_rata), false) as is_pro_rata,
        coalesce(bool_or(is_by_sex), false) as is_by_sex
    from every_age
    group by all
),

spans as (
    select
        *,
        lag(year) over series is null as is_first,
        lead(year) over series as next_year,
        lead(rate) over series as next_rate,
        lead(is_pro_rata) over series as is_next_pro_rata
    from schedules
    window series as (partition by name, zone_code, sex, ethnic_group, age_group order by year)
)

-- On a line between the years that are given, and held beyond them.
select
    spans.name,
    projected.year,
    spans.zone_code,
    spans.age_group,
    spans.sex,
    spans.ethnic_group,
    spans.rate + coalesce(
        (spans.next_rate - spans.rate) * greatest(projected.year - spans.year, 0) / (spans.next_year - spans.year), 0
    ) as rate,
    spans.is_pro_rata or coalesce(spans.is_next_pro_rata and projected.year > spans.year, false) as is_pro_rata,
    spans.is_by_sex
from spans
inner join projected using (age_group, ethnic_group)
where (spans.is_first or projected.year >= spans.year) and coalesce(projected.year < spans.next_year, true)
{% endmacro %}


{# The CTE `rates`, for each of the CTE `zones`. Rows with no zone serve the zones that have none of their own. #}
{% macro rates_by_zone() -%}
    select * from rates
    where zone_code is not null
    union all by name
    select rates.* replace (zones.zone_code as zone_code)
    from rates
    cross join zones
    anti join rates as own on rates.name = own.name and zones.zone_code = own.zone_code
    where rates.zone_code is null
{%- endmacro %}
