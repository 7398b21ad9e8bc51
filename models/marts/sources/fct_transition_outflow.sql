with cells as (
    select * from {{ ref('int_flow_evidence') }}
),

censuses as (
    select * from {{ ref('stg_margins') }}
    where measure = 'transitions' and starts_with(dimensions, 'O') and {{ counts_only_crossings() }}
),

register_shares as (
    select year, origin_code, sum(flow) / sum(sum(flow)) over (partition by year) as share
    from {{ ref('fct_corridor_flow') }}
    where measure = 'moves'
    group by year, origin_code
),

people as (
    select year, zone_code, coalesce(age_group, 'all') as age_group, sum(population) as population
    from {{ ref('int_whole_population') }}
    group by grouping sets ((year, zone_code, age_group), (year, zone_code))
    qualify row_number() over (partition by year, zone_code, coalesce(age_group, 'all')) = 1
),

census_rates as (
    select
        censuses.margin_id,
        censuses.source_id,
        censuses.interval_years,
        cells.year,
        cells.origin_code,
        people.age_group,
        sum(cells.flow) / max(people.population) as out_rate
    from cells
    inner join censuses on cells.margin_id = censuses.margin_id
    inner join people
        on
            cells.year = people.year
            and cells.origin_code = people.zone_code
            and coalesce(cells.age_group, 'all') = people.age_group
    where people.population > 0
    group by all
),

-- Over all origins, with people or not, as the register's shares are.
census_shares as (
    select margin_id, year, origin_code, sum(flow) / sum(sum(flow)) over (partition by margin_id, year) as share
    from cells
    semi join censuses using (margin_id)
    group by margin_id, year, origin_code
)

-- "Then" is the register's share in the census year if it has one, and otherwise the census's own.
select
    shares_now.year,
    census_rates.origin_code,
    census_rates.age_group,
    census_rates.source_id as census_source_id,
    census_rates.year as census_year,
    census_rates.interval_years,
    census_rates.out_rate
    * shares_now.share
    / coalesce(shares_then.share, census_shares.share)
    * people.population as transitions,
    'estimated' as basis
from census_rates
inner join census_shares using (margin_id, year, origin_code)
inner join register_shares as shares_now on census_rates.origin_code = shares_now.origin_code
left join
    register_shares as shares_then
    on census_rates.year = shares_then.year and census_rates.origin_code = shares_then.origin_code
inner join people
    on
        shares_now.year = people.year
        and census_rates.origin_code = people.zone_code
        and census_rates.age_group = people.age_group
where census_shares.share > 0
qualify rank() over (
    partition by shares_now.year
    order by
        census_rates.age_group = 'all',
        abs(census_rates.year - shares_now.year),
        census_rates.year,
        census_rates.margin_id
) = 1
