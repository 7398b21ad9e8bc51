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
        coalesce(sum(emigration), 0) as emigration,
        coalesce(sum(immigration), 0) as immigration,
        {{ least_certain('basis') }} as basis
    from {{ ref('fct_cohort_component') }}
    group by all
),

-- Expected events are the national rate times the zone's people at risk.
shifts as (
    select
        *,
        population_at_risk / nullif(sum(population_at_risk) over nation, 0) as share_at_risk,
        {% for name in ['deaths', 'out_flow', 'in_flow', 'emigration', 'immigration'] %}
            {{ name }} - share_at_risk * sum({{ name }}) over nation as {{ name }}_shift,
            100 * {{ name }} / nullif(share_at_risk * sum({{ name }}) over nation, 0) as {{ name }}_standardised,
        {% endfor %}
        in_flow_shift - out_flow_shift as net_internal_shift,
        immigration_shift - emigration_shift as net_external_shift,
        nullif(abs(deaths_shift) + abs(net_internal_shift) + abs(net_external_shift), 0) as all_shifts
    from cohorts
    window nation as (partition by year, age_group)
)

select
    shifts.* exclude (share_at_risk, all_shifts),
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
