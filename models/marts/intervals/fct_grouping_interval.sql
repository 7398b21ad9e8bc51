select sums.*, bases.interval_basis
from {{ result_of(ref('int_futures'), 'int_grouping_intervals') }} as sums
inner join {{ ref('fct_interval_basis') }} as bases using (year)
