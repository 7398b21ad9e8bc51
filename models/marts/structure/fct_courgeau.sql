-- Intensity = k ln(n^2): a line through the origin, since one area has no migration between areas.
select
    year,
    dimension,
    category,
    count(*) as grouping_count,
    sum(intensity_pct * 2 * ln(area_count)) / sum(pow(2 * ln(area_count), 2)) as courgeau_k
from {{ ref('int_system_indicators') }}
where area_count > 1 and intensity_pct is not null
group by all
