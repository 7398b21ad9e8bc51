-- The population that analysts see, where it is whole, with an assumed count in each cell that was suppressed.
with cells_and_gaps as (
    select * from {{ ref('fct_population') }}
    union all by name
    select * from {{ ref('int_population') }}
    where population is null
),

people as (
    select cells_and_gaps.* from cells_and_gaps
    semi join {{ ref('int_whole_places') }} as places
        on
            places.kind = 'population'
            and cells_and_gaps.year = places.year
            and cells_and_gaps.zone_code = places.zone_code
),

incomplete_zones as (
    select year, zone_code, sum(population) as known_total
    from people
    group by all
    having count(population) < count(*)
),

-- Each cell's people in the zones that show every cell, or failing those, in the zones that show this one.
cells as (
    select
        year,
        age_group,
        sex,
        ethnic_group,
        coalesce(avg(population) filter (known_total is null), avg(population)) as usual_population
    from people
    left join incomplete_zones using (year, zone_code)
    group by all
),

-- A suppressed cell is to the cells that its zone shows as it is in the other zones.
scales as (
    select year, zone_code, max(known_total) / nullif(sum(usual_population), 0) as scale
    from people
    inner join incomplete_zones using (year, zone_code)
    inner join cells using (year, age_group, sex, ethnic_group)
    where people.population is not null
    group by all
),

filled as (
    select
        people.* replace (
            coalesce(people.population, scales.scale * cells.usual_population) as population,
            if(people.population is null, 'assumed', people.basis) as basis
        )
    from people
    inner join cells using (year, age_group, sex, ethnic_group)
    left join scales using (year, zone_code)
)

select * from filled
-- A cell that every zone suppresses holds next to no one, unless it is all that a zone has.
where population is not null
