select rates.*, if(occupancies.has_own_ages, 'estimated', 'assumed') as basis
from {{ ref('int_counted_household_rates') }} as rates
inner join {{ ref('int_occupancies') }} as occupancies using (zone_code)
where rates.representative_rate is not null
