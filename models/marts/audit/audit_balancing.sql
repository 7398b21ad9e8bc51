select year, status, iterations, worst_margin, worst_cell, worst_error
from {{ ref('int_flow_estimate') }}
where part = 'fit'
order by year
