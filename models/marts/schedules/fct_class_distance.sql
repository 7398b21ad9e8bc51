select
    year,
    direction,
    class_number,
    other_class_number,
    squared_distance
from {{ ref('int_class_distances') }}
