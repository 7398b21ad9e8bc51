with totals as (
    select
        year,
        sex,
        birth_zone_code as zone_code,
        unnest(['life_expectancy', 'net_reproduction', 'lifetime_moves']) as measure_name,
        unnest([sum(years), sum(net_reproduction), sum(net_migraproduction)]) as multiregional_value
    from {{ ref('fct_lifetime') }}
    group by year, sex, birth_zone_code
)

select
    totals.*,
    measures.value as single_region_value,
    {{ finite('regr_slope(totals.multiregional_value, measures.value) over (partition by year, sex, measure_name)') }}
        as regression_slope
from totals
left join {{ ref('fct_vital_measure') }} as measures using (year, sex, zone_code, measure_name)
where totals.multiregional_value is not null
