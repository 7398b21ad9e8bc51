select
    year,
    direction,
    parameter_class,
    cluster_class,
    count(*) as zone_count,
    row_number() over (partition by year, direction, parameter_class order by count(*) desc, cluster_class)
    = 1 as is_predominant
from {{ ref('fct_area_class') }}
where parameter_class is not null
group by year, direction, parameter_class, cluster_class
