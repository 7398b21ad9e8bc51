select
    year,
    direction,
    class_count,
    beale_f,
    is_chosen,
    agreement_at_other_ages
from {{ ref('int_class_levels') }}
