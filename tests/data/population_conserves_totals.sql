with entries as (
    select year, zone_code, quantity as expected, 0 as found
    from {{ ref('int_counts_ranked') }}
    where kind = 'population' and is_used
    union all
    select year, zone_code, 0 as expected, population as found
    from {{ ref('fct_population') }}
)

select year, zone_code, sum(expected) as expected_total, sum(found) as found_total
from entries
group by year, zone_code
having abs(sum(expected) - sum(found)) > 1e-9 * sum(expected) + 1e-6
