select distinct ethnic_group from {{ ref('factor_zone') }}
union distinct
select distinct ethnic_group from {{ ref('fct_population') }}
union distinct
select distinct ethnic_group from {{ ref('stg_ethnic_labels') }}
order by ethnic_group
