with annual_events as (
    select
        year,
        zone_code,
        sum(events / interval_years) filter (kind = 'births') as births,
        sum(events / interval_years) filter (kind = 'deaths' and age_to = 0 and age_at = 'event') as infant_deaths
    from {{ ref('fct_vital_event') }}
    group by all
),

people as (
    select year, zone_code, sum(population) as population from {{ ref('fct_population') }}
    group by all
),

measures as (
    select year, zone_code, sex, measure_name, value from {{ ref('int_vital_measures') }}
    union all
    select
        year,
        zone_code,
        'all' as sex,
        'infant_mortality_per_1000' as measure_name,
        1000 * infant_deaths / nullif(births, 0) as value
    from annual_events
    union all
    select
        year,
        zone_code,
        'all' as sex,
        'infant_mortality_against_nation' as measure_name,
        100
        * infant_deaths
        / nullif(births * sum(infant_deaths) over (partition by year) / sum(births) over (partition by year), 0)
            as value
    from annual_events
    where infant_deaths is not null and births > 0
    union all
    select
        year,
        zone_code,
        'all' as sex,
        'crude_birth_rate_per_1000' as measure_name,
        1000 * births / nullif(population, 0) as value
    from annual_events
    inner join people using (year, zone_code)
)

select * from measures
where value is not null
