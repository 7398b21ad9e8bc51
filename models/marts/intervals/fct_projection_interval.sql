select * exclude (age_group) from {{ ref('fct_scenario_interval') }}
where scenario = 'principal' and age_group = 'all'
