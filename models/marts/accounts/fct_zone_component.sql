with totals as (
    select
        year,
        interval_years,
        zone_code,
        sum(initial_population) as initial_population,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(in_flow - out_flow) as net_internal,
        sum(coalesce(immigration - emigration, immigration, -emigration)) as net_external,
        sum(unexplained_change) as unexplained_change,
        sum(final_population) as final_population,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_cohort_component') }}
    group by all
    having bool_or(age_group similar to 'all|0(-[0-9]+)?')
)

select
    *,
    nullif(interval_years * (initial_population + final_population) / 2, 0) as person_years,
    1000 * (final_population - initial_population) / person_years as growth_rate_per_1000,
    1000 * births / person_years as birth_rate_per_1000,
    1000 * deaths / person_years as death_rate_per_1000,
    1000 * (births - deaths) / person_years as natural_rate_per_1000,
    1000 * net_internal / person_years as internal_rate_per_1000,
    1000 * net_external / person_years as external_rate_per_1000,
    1000
    * (final_population - initial_population)
    / nullif(interval_years * initial_population, 0) as growth_per_1000_initial,
    concat_ws(
        ', ',
        if(net_internal >= 0, 'internal gain', 'internal loss'),
        case when net_external >= 0 then 'external gain' when net_external < 0 then 'external loss' end,
        if(net_internal + coalesce(net_external, 0) >= 0, 'total gain', 'total loss')
    ) as balance_class
from totals
