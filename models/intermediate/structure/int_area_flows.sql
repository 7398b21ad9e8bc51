with cells as (
    select year, 'zone' as grouping_name, zone_code as member, age_group, sex, ethnic_group, out_flow, in_flow, basis
    from {{ ref('fct_zone_flow') }}
    union all
    select year, grouping_name, member, age_group, sex, ethnic_group, out_flow, in_flow, basis
    from {{ ref('fct_group_flow') }}
),

flows as (
    select
        year,
        grouping_name,
        member,
        {{ breakdown_columns() }},
        sum(out_flow) as out_flow,
        sum(in_flow) as in_flow,
        {{ least_certain('basis') }} as basis
    from cells
    group by year, grouping_name, member, {{ by_breakdown() }}
),

zone_people as (
    select year, population_year, zone_code, {{ breakdown_columns() }}, sum(population) as population
    from {{ ref('int_zone_exposure') }}
    group by year, population_year, zone_code, {{ by_breakdown() }}
),

areas as (
    select *, count(*) over (partition by grouping_name, member) as zone_count from {{ ref('int_areas') }}
),

-- An area has a population only if all its zones do.
people as (
    select year, grouping_name, member, dimension, category, population_year, sum(population) as population
    from zone_people
    inner join areas using (zone_code)
    group by all
    having count(*) = max(zone_count)
)

select flows.*, years.measure, years.interval_years, people.population, people.population_year
from flows
inner join {{ ref('int_flow_years') }} as years using (year)
left join people using (year, grouping_name, member, dimension, category)
where flows.dimension = 'total' or flows.category != 'all'
