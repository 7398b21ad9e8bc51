with totals as (
    select
        year,
        zone_code,
        sum(population) as population,
        -- There is no national total in a year that lacks a zone.
        if(
            count(*) over (partition by year) = count(distinct zone_code) over (),
            100 * sum(population) / nullif(sum(sum(population)) over (partition by year), 0),
            null
        ) as national_share_pct,
        {{ least_certain('basis') }} as basis
    from {{ ref('int_whole_population') }}
    group by year, zone_code
)

select
    *,
    1000
    * ln(nullif(population, 0) / nullif(lag(population) over in_order, 0))
    / (year - lag(year) over in_order) as growth_rate_per_1000,
    first(year) over (partition by zone_code order by population desc, year asc) as peak_population_year,
    first(year) over (partition by zone_code order by national_share_pct desc, year asc) as peak_share_year
from totals
window in_order as (partition by zone_code order by year)
