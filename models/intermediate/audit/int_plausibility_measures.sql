-- Each figure that is judged, with the error that chance alone gives it in a zone of that size. `whose` is a sex,
-- an ethnic group or all.
with people as (
    select
        year,
        zone_code,
        sum(population) as population,
        sum(population) filter (sex = 'male') as males,
        sum(population) filter (sex = 'female') as females
    from {{ ref('int_whole_population') }}
    inner join {{ ref('dim_zone') }} as zones using (zone_code)
    where not zones.is_external
    group by all
    having sum(population) > 0
),

vital_measures as (
    select measures.*, people.population
    from {{ ref('fct_vital_measure') }} as measures
    inner join people using (year, zone_code)
),

births as (
    select year, zone_code, sum(events) filter (sex = 'male') as boys, sum(events) filter (sex = 'female') as girls
    from {{ ref('int_whole_events') }}
    where kind = 'births'
    group by all
),

migration as (
    select year, member as zone_code, interval_years, population, out_flow, in_flow
    from {{ ref('int_area_flows') }}
    where grouping_name = 'zone' and dimension = 'total' and population > 0
),

changes as (
    select
        *,
        year - lag(year) over in_order as years,
        ln(population / lag(population) over in_order) as log_change
    from people
    window in_order as (partition by zone_code order by year)
),

projected as (
    select
        zone_code,
        max(year) as year,
        max(year) - min(year) as years,
        arg_min(population, year) as first_population,
        arg_max(population, year) as last_population
    from {{ ref('fct_projection_summary') }}
    where
        scenario = 'principal'
        and method = (select settings.projection_method from {{ ref('stg_projection') }} as settings)
    group by zone_code
),

group_shares as (
    select
        year,
        zone_code,
        ethnic_group,
        sum(sum(population)) over (partition by year, zone_code) as people,
        100 * sum(population) / nullif(people, 0) as share_pct
    from {{ ref('fct_population_projection') }}
    where scenario = 'principal' and ethnic_group != 'all'
    group by year, zone_code, ethnic_group
),

group_changes as (
    select *, (share_pct - lag(share_pct) over in_order) / (year - lag(year) over in_order) as points_a_year
    from group_shares
    window in_order as (partition by zone_code, ethnic_group order by year)
),

-- About 1 in 100 people dies in a year, and as many are born.
measures (check_name, zone_code, year, whose, value, chance_error) as (
    select measure_name, zone_code, year, sex, value, 15 / sqrt(population / 200)
    from vital_measures
    where measure_name = 'life_expectancy'
    union all
    select measure_name, zone_code, year, 'all', value, 3 / sqrt(population / 100)
    from vital_measures
    where measure_name = 'total_fertility'
    union all
    select 'sex_ratio_at_birth', zone_code, year, 'all', 100 * boys / girls, 210 / sqrt(boys + girls)
    from births
    where girls > 0
    union all
    select 'sex_ratio', zone_code, year, 'all', 100 * males / females, 200 / sqrt(population)
    from people
    where females > 0
    union all
    select
        unnest(['out_migration', 'in_migration', 'net_migration']),
        zone_code,
        year,
        'all',
        100 * unnest([out_flow, in_flow, in_flow - out_flow]) / population / interval_years,
        50 / sqrt(population)
    from migration
    union all
    select 'population_jump', zone_code, year, 'all', 100 * (exp(log_change / years) - 1), 50 / sqrt(population)
    from changes
    union all
    select
        'unexplained_change',
        zone_code,
        year,
        'all',
        100 * unexplained_change / person_years,
        50 / sqrt(person_years)
    from {{ ref('fct_zone_component') }}
    union all
    select
        'projected_growth',
        zone_code,
        year,
        'all',
        100 * (pow(last_population / first_population, 1 / years) - 1),
        10 / sqrt(first_population)
    from projected
    where first_population > 0 and years > 0
    union all
    select 'group_share_change', zone_code, year, ethnic_group, points_a_year, 10 / sqrt(people)
    from group_changes
    where people > 0
)

select * from measures
where value is not null
