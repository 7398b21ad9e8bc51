{{ config(materialized='view') }}

-- Other bodies' projections by age, in the form of int_household_counts.
select
    name,
    1 as whole_id,
    name as file_name,
    year,
    zone_code,
    {{ first_age('age_group') }} as age_from,
    coalesce(try_cast(regexp_extract(age_group, '[0-9]+$') as integer) + 1, 200) as age_stop,
    nullif(sex, 'all') as sex,
    population as quantity
from {{ ref('fct_reference_projection') }}
where age_group != 'all'
