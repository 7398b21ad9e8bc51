select
    scenario,
    year,
    zone_code,
    homes.households,
    sums.lower as households_lower,
    sums.upper as households_upper,
    homes.dwellings_needed,
    homes.dwellings_needed * coalesce(sums.lower / nullif(sums.value, 0), 1) as dwellings_needed_lower,
    homes.dwellings_needed * coalesce(sums.upper / nullif(sums.value, 0), 1) as dwellings_needed_upper,
    bases.interval_basis || '; with the rates of households taken as certain' as interval_basis
from {{ ref('fct_household_projection') }} as homes
inner join {{ ref('int_sum_intervals') }} as sums using (scenario, year, zone_code)
inner join {{ ref('fct_interval_basis') }} as bases using (year)
where sums.measure = 'households'
