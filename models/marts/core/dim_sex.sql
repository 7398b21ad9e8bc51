select sex from {{ ref('factor_zone') }}
union distinct
select sex from {{ ref('fct_population') }}
union distinct
select sex from {{ ref('int_coverage') }}
where sex is not null
order by sex
