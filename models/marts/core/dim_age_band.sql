{# Projections and life tables may run on other ages than the study's, and a reference projection keeps its own. #}
{% set marts = [
    'dim_age', 'fct_projection_base', 'fct_population_projection', 'fct_projection_component',
    'fct_scenario_interval', 'fct_reference_projection', 'fct_outside_population', 'fct_household_rate',
    'fct_cohort_component', 'fct_single_life_table', 'fct_life_expectancy', 'fct_household_type_share',
    'fct_small_area_count', 'factor_draw_population', 'fct_interval_record',
] %}

with labels as (
    select 'all' as age_group
    {% for mart in marts %}
        union distinct
        select distinct age_group from {{ ref(mart) }}
    {% endfor %}
)

select
    age_group,
    coalesce({{ first_age('age_group') }}, 0) as age_from,
    try_cast(regexp_extract(age_group, '[0-9]+$') as integer) as age_to,
    age_group in (select ages.age_group from {{ ref('dim_age') }} as ages) as is_in_dim_age
from labels
order by age_from, age_to, age_group
