with cohorts as (
    select
        year,
        interval_years,
        zone_code,
        age_group,
        sum(initial_population + final_population) / 2 as population_at_risk,
        sum(deaths) as deaths,
        sum(out_flow) as out_flow,
        sum(in_flow) as in_flow,
        sum(emigration) as emigration,
        sum(immigration) as immigration,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_cohort_component') }}
    group by all
),

-- Expected events are the zone's people at risk times the rate of the zones whose events are known.
shifts as (
    select
        *,
        {% for name in ['deaths', 'out_flow', 'in_flow', 'emigration', 'immigration'] %}
            population_at_risk * sum({{ name }}) over nation
            / nullif(sum(population_at_risk) filter ({{ name }} is not null) over nation, 0) as expected_{{ name }},
            {{ name }} - expected_{{ name }} as {{ name }}_shift,
            100 * {{ name }} / nullif(expected_{{ name }}, 0) as {{ name }}_standardised,
        {% endfor %}
        in_flow_shift - out_flow_shift as net_internal_shift,
        coalesce(immigration_shift, 0) - coalesce(emigration_shift, 0) as net_external_shift,
        nullif(abs(deaths_shift) + abs(net_internal_shift) + abs(net_external_shift), 0) as all_shifts
    from cohorts
    window nation as (partition by year, age_group)
)

select
    shifts.* exclude (
        expected_deaths, expected_out_flow, expected_in_flow, expected_emigration, expected_immigration, all_shifts
    ),
    100 * shifts.deaths_shift / shifts.all_shifts as deaths_shift_pct,
    100 * shifts.net_internal_shift / shifts.all_shifts as net_internal_shift_pct,
    100 * shifts.net_external_shift / shifts.all_shifts as net_external_shift_pct,
    types.shift_type
from shifts
left join {{ ref('shift_types') }} as types
    on
        types.deaths_shift_sign = if(shifts.deaths_shift < 0, -1, 1)
        and types.net_internal_shift_sign = if(shifts.net_internal_shift < 0, -1, 1)
        and types.net_external_shift_sign = if(shifts.net_external_shift < 0, -1, 1)
