{# People in an open age group are taken to be spread over this many years of age. #}
{% set open_years = 10 %}

with rates as (
    select * from {{ ref('raw_rates') }}
),

projected as (
    select distinct year, age_group from {{ ref('fct_population_projection') }}
    where exists (select 1 from rates)
),

age_groups as (
    select distinct
        age_group,
        coalesce({{ first_age('age_group') }}, 0) as age_from,
        case
            when age_group = 'all' then 200
            when ends_with(age_group, '+') then age_from + {{ open_years }}
            else regexp_extract(age_group, '[0-9]+$')::integer + 1
        end as age_stop
    from projected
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
        sum(
            rates.rate
            * (least(rates.age_stop, age_groups.age_stop) - greatest(rates.age_from, age_groups.age_from))
            / (age_groups.age_stop - age_groups.age_from)
        ) as rate,
        bool_or(rates.age_from > age_groups.age_from or rates.age_stop < age_groups.age_stop) as is_pro_rata
    from rates
    inner join age_groups on rates.age_from < age_groups.age_stop and rates.age_stop > age_groups.age_from
    where age_groups.age_group != 'all' or (rates.age_from = 0 and rates.age_stop = 200)
    group by all
),

spans as (
    select
        *,
        lag(year) over series is null as is_first,
        lead(year) over series as next_year,
        lead(rate) over series as next_rate
    from by_age_group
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
    spans.is_pro_rata
from spans
inner join projected using (age_group)
where (spans.is_first or projected.year >= spans.year) and coalesce(projected.year < spans.next_year, true)
