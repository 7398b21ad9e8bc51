with cells as (
    select * from {{ ref('int_small_area_cells') }}
),

people as (
    select scenario, year, area_code, zone_code, unnest(by_cell) as population, generate_subscripts(by_cell, 1) as place
    from {{ ref('int_small_area_people') }}
)

select
    people.scenario,
    people.year,
    people.area_code,
    people.zone_code,
    cells.age_group,
    cells.sex,
    people.population,
    'projected' as basis
from people
inner join cells on people.place = cells.place
