select
    kind,
    year,
    zone_code,
    age_from,
    {{ last_age('age_stop') }} as age_to,
    sex,
    ethnic_group,
    age_at,
    interval_years,
    if(is_suppressed and quantity = 0, null, quantity) as events,
    {{ basis('is_estimated', 'basis') }} as basis,
    source_id,
    whole_id
from {{ ref('int_counts_ranked') }}
where kind != 'population' and is_whole
