select rates.*, if(occupancies.has_own_ages, 'estimated', 'assumed') as basis
from {{ ref('int_household_rates') }} as rates
inner join {{ ref('int_occupancies') }} as occupancies using (zone_code)
