with rates as (
    select
        year,
        zone_code,
        unnest(['growth', 'natural_increase', 'net_internal', 'net_external']) as component_name,
        unnest([growth_rate_per_1000, natural_rate_per_1000, internal_rate_per_1000, external_rate_per_1000]) as rate
    from {{ ref('fct_zone_component') }}
)

select
    year,
    one.component_name,
    other.component_name as other_component_name,
    {{ finite('corr(one.rate, other.rate)') }} as correlation
from rates as one
inner join rates as other using (year, zone_code)
where one.component_name < other.component_name
group by all
