select year, origin_code, destination_code, age_group, sex, ethnic_group, weight as cell_weight, is_observed
from {{ ref('int_cell_factors') }}
