select year, status, iterations, worst_margin, worst_cell, worst_error, cell_count::bigint as cell_count
from {{ ref('int_flow_fits') }}
order by year
