select
    scenario,
    name,
    year,
    zone_code,
    derived.value,
    sums.lower as value_lower,
    sums.upper as value_upper,
    bases.interval_basis || '; with its rates taken as certain' as interval_basis
from {{ ref('fct_derived_projection') }} as derived
inner join {{ ref('int_sum_intervals') }} as sums using (scenario, name, year, zone_code)
inner join {{ ref('fct_interval_basis') }} as bases using (year)
where sums.measure = 'derived'
