-- England's rule of December 2024. Its constants are in the seed `standard_method`.
with rule as (
    select * from {{ ref('standard_method') }}
),

latest_ratios as (
    select zone_code, year, rate
    from {{ ref('stg_rates') }}
    where kind = 'affordability'
    qualify year > max(year) over (partition by zone_code) - (select rule.ratio_years from rule)
),

ratios as (
    select zone_code, avg(rate) as ratio, min(year) as first_year, max(year) as last_year, count(*) as years
    from latest_ratios
    group by zone_code
),

people as (
    select max(year) as last_year from {{ ref('fct_population') }}
),

-- The latest count, but not one that lies past both the ratios and the people, which is a plan.
stocks as (
    select counts.zone_code, counts.year, sum(counts.quantity) as dwellings
    from {{ ref('int_household_counts') }} as counts
    inner join ratios using (zone_code)
    where counts.kind = 'dwellings'
    group by counts.zone_code, counts.year, counts.whole_id, ratios.last_year
    having count(counts.quantity) = count(*)
    qualify row_number() over (
        partition by counts.zone_code
        order by
            greatest(counts.year, ratios.last_year, (select people.last_year from people)),
            counts.year desc,
            counts.whole_id asc
    ) = 1
)

select
    stocks.zone_code,
    stocks.year,
    rule.share_of_stock * stocks.dwellings
    * (1 + rule.uplift * greatest(ratios.ratio - rule.affordable_ratio, 0) / rule.affordable_ratio)
        as dwellings_per_year,
    printf(
        '%,.0f dwellings in %d, and a mean affordability ratio of %.2f over %d of the years %d to %d',
        stocks.dwellings, stocks.year, ratios.ratio, ratios.years, ratios.first_year, ratios.last_year
    ) as rests_on
from stocks
inner join ratios using (zone_code)
cross join rule
