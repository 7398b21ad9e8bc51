with people as (
    select
        * exclude (is_whole), population is null as is_suppressed,
        sum(population) over (partition by year, zone_code) as known_total
    from {{ ref('int_population') }}
    where is_whole
),

-- A suppressed cell is to the rest of its zone as it is in the zones that show it.
filled as (
    select
        * exclude (population, basis, known_total, is_suppressed),
        coalesce(
            population,
            known_total * sum(population) over same_cell / nullif(sum(known_total - population) over same_cell, 0)
        ) as population,
        if(is_suppressed, 'assumed', basis) as basis
    from people
    window same_cell as (partition by year, age_group, sex, ethnic_group)
)

select * from filled
-- A cell that every zone suppresses holds next to no one, unless it is all that a zone has.
where population is not null
