select row_id, generate_subscripts(by_cell, 1)::integer as place, unnest(by_cell) as population
from {{ ref('int_small_area_people') }}
