select * from {{ ref('fct_scenario_interval') }}
where scenario = 'principal' and age_group in ('0-14', '15-64', '65+')
qualify count(distinct age_group) over () = 3
