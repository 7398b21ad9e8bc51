with ages as (
    select * from {{ ref('stg_ages') }}
),

ages_in_use as (
    select distinct age_group from {{ ref('factor_zone') }}
    union distinct
    select distinct age_group from {{ ref('fct_population') }}
)

select age_group, age_from, {{ last_age('age_stop') }} as age_to
from ages
where exists (select 1 from {{ ref('int_age_profiles') }})
union all
select age_group, 0 as age_from, null as age_to
from ages_in_use
where age_group = 'all'
order by age_from, age_group
