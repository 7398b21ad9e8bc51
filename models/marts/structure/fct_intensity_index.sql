with people as (
    select year, zone_code, sum(population) as population from {{ ref('int_whole_population') }}
    group by year, zone_code
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

-- A year in which a table lacks a sex or some ages that it has in others would pass for a fall.
full_years as (
    select whole_id, year
    from coverage
    group by whole_id, year
    qualify
        count(distinct sex) = max(count(distinct sex)) over (partition by whole_id)
        and min(youngest) = min(min(youngest)) over (partition by whole_id)
        and max(oldest) = max(max(oldest)) over (partition by whole_id)
),

-- Only the people whom a table covers, and only the moves of people who are counted.
at_risk as (
    select covered.year, covered.whole_id, sum(people.population) as population
    from (select distinct year, whole_id, zone_code from coverage) as covered
    semi join full_years using (year, whole_id)
    inner join people using (year, zone_code)
    group by all
),

source_totals as (
    select flows.year, flows.measure, flows.interval_years, sources.whole_id, sum(flows.flow) as flow
    from {{ ref('fct_observed_flow') }} as flows
    inner join {{ ref('stg_sources') }} as sources on flows.source_id = sources.source_id
    semi join people on flows.year = people.year and flows.origin_code = people.zone_code
    where flows.destination_code is not null
    group by flows.year, flows.measure, flows.interval_years, sources.whole_id
    qualify sources.whole_id = min(sources.whole_id) over (partition by flows.year, flows.measure, flows.interval_years)
),

rates as (
    select
        year,
        measure,
        interval_years,
        1000 * flow / population / if(measure = 'moves', interval_years, 1) as rate_per_1000
    from source_totals
    inner join at_risk using (year, whole_id)
    where population > 0 and flow > 0
),

-- A census is put on the register's footing by their mean ratio in the years that both cover.
links as (
    select censuses.interval_years, avg(registers.rate_per_1000 / censuses.rate_per_1000) as link
    from rates as censuses
    inner join rates as registers on censuses.year = registers.year
    where censuses.measure = 'transitions' and registers.measure = 'moves'
    group by censuses.interval_years
),

linked as (
    select
        rates.*,
        if(rates.measure = 'moves' or links.link is not null, 'moves', rates.interval_years || '-year transitions')
            as series,
        rates.rate_per_1000 * coalesce(links.link, 1) as linked_rate
    from rates
    left join links on rates.measure = 'transitions' and rates.interval_years = links.interval_years
    qualify row_number() over (partition by rates.year, series order by rates.measure, rates.interval_years) = 1
)

select
    * exclude (linked_rate),
    100 * linked_rate / first(linked_rate) over (partition by series order by year) as intensity_index
from linked
