with people as (
    select year, sum(population) as population from {{ ref('fct_population') }}
    group by year
),

source_totals as (
    select year, measure, interval_years, source_id, sum(flow) as flow
    from {{ ref('fct_observed_flow') }} as flows
    -- Only the moves of people who are counted.
    semi join {{ ref('fct_population') }} as origins
        on flows.year = origins.year and flows.origin_code = origins.zone_code
    where destination_code is not null
    group by year, measure, interval_years, source_id
    qualify row_number() over (partition by year, measure, interval_years order by source_id) = 1
),

rates as (
    select
        year,
        measure,
        interval_years,
        1000 * flow / population / if(measure = 'moves', interval_years, 1) as rate_per_1000
    from source_totals
    inner join people using (year)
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
