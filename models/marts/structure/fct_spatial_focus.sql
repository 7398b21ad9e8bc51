with corridors as (
    select
        year,
        grouping_name,
        flow,
        row_number() over (partition by year, grouping_name order by flow desc) as size_rank
    from {{ ref('fct_area_corridor') }}
),

systems as (
    select year, grouping_name, count(distinct member) * (count(distinct member) - 1) as possible
    from {{ ref('int_covered_areas') }}
    group by all
)

-- Corridors with no row are zeros at the end of the ranking.
select
    corridors.year,
    corridors.grouping_name,
    100 * count(*) / systems.possible as connectivity_pct,
    sum(corridors.flow * (systems.possible + 1 - 2 * corridors.size_rank))
    / (systems.possible * sum(corridors.flow)) as gini,
    sqrt(greatest(systems.possible * sum(corridors.flow * corridors.flow) / pow(sum(corridors.flow), 2) - 1, 0))
        as coefficient_of_variation
from corridors
inner join systems using (year, grouping_name)
group by corridors.year, corridors.grouping_name, systems.possible
