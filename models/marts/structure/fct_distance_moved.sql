with flows as (
    select
        year,
        if(grouping(ethnic_group) = 0, 'ethnic_group', 'total') as dimension,
        coalesce(ethnic_group, 'all') as category,
        distance_km,
        sum(flow) as flow,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_corridor_flow') }}
    inner join {{ ref('int_distances') }} using (origin_code, destination_code)
    where distance_km is not null
    group by year, distance_km, rollup (ethnic_group)
    having ethnic_group is distinct from 'all'
),

cumulated as (
    select
        *,
        sum(flow) over (partition by year, dimension, category order by distance_km)
        / sum(flow) over (partition by year, dimension, category) as share_within
    from flows
)

select
    year,
    dimension,
    category,
    sum(flow * distance_km) / sum(flow) as mean_distance_km,
    min(distance_km) filter (share_within >= 0.5) as median_distance_km,
    {{ least_certain('basis') }} as basis
from cumulated
group by all
