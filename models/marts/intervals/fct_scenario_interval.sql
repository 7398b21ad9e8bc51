select
    scenario,
    year,
    zone_code,
    sums.name as age_group,
    sums.value as population,
    sums.lower as population_lower,
    sums.upper as population_upper,
    bases.interval_basis
from {{ ref('int_sum_intervals') }} as sums
inner join {{ ref('fct_interval_basis') }} as bases using (year)
where sums.measure = 'population'
