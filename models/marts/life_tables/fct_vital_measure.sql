with births as (
    select year, zone_code, {{ sum_if_known('events / interval_years') }} as births
    from {{ ref('int_whole_events') }}
    where kind = 'births'
    group by all
),

-- A table of infants alone is outranked by one of all deaths, and is still the source for this.
infant_deaths as (
    select
        year,
        zone_code,
        {{ sum_if_known('if(is_suppressed and quantity = 0, null, quantity) / interval_years') }} as infant_deaths
    from {{ ref('int_counts_ranked') }}
    where kind = 'deaths' and age_stop = 1 and age_at = 'event'
    group by year, zone_code, whole_id
    qualify whole_id = min(whole_id) over (partition by year, zone_code)
),

annual_events as (
    select * from births
    left join infant_deaths using (year, zone_code)
),

people as (
    select year, zone_code, sum(population) as population from {{ ref('int_whole_population') }}
    group by all
),

measures as (
    select year, zone_code, sex, measure_name, value, is_assumed from {{ ref('int_vital_measures') }}
    union all by name
    select
        year,
        zone_code,
        'all' as sex,
        'infant_mortality_per_1000' as measure_name,
        1000 * infant_deaths / nullif(births, 0) as value
    from annual_events
    union all by name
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
    union all by name
    select
        year,
        zone_code,
        'all' as sex,
        'crude_birth_rate_per_1000' as measure_name,
        1000 * births / nullif(population, 0) as value
    from annual_events
    inner join people using (year, zone_code)
)

select * exclude (is_assumed), if(is_assumed, 'assumed', 'estimated') as basis from measures
where value is not null
