with census_years as (
    select distinct year from {{ ref('int_coverage') }}
    inner join {{ ref('stg_tables') }} as tables using (table_id)
    where
        tables.measure = 'transitions'
        and year <= (select min(people.year) from {{ ref('factor_draw_population') }} as people)
)

select
    (select draws.draw_count from {{ ref('stg_draws') }} as draws) as draw_count,
    coalesce((select settings.census_year from {{ ref('stg_projection') }} as settings), max(year)) as census_year,
    if(
        count(*) > 1 and count(distinct year % 5) = 1 and max(year) - min(year) = 5 * (count(*) - 1), 5, 10
    ) as years_between
from census_years
