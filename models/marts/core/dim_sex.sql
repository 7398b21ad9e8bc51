select distinct sex from {{ ref('factor_zone') }}
union distinct
select distinct sex from {{ ref('fct_population') }}
union distinct
select distinct sex from {{ ref('fct_vital_event') }}
where sex is not null
union distinct
select distinct sex from {{ ref('fct_observed_flow') }}
where sex is not null
order by sex
