select name, year, zone_code, age_group, sex, ethnic_group, rate from {{ ref('int_derived_rates') }}
