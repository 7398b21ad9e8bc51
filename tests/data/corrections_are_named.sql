-- Every correction has a reason that the study gave, and steering only moves people between zones: unless some zone has
-- over a quarter of its moves with the outside, or a scenario changes a study that knows of no moves.
with corrections as (
    select scenario, year, age_group, sex, reason, sum(people) as net, sum(abs(people)) as gross
    from {{ ref('fct_projection_correction') }}
    group by all
),

rates as (
    select * from {{ ref('fct_projection_rate') }}
    union all by name
    select * from {{ ref('fct_scenario_rate') }}
),

moves as (
    select
        rates.rates_through,
        rates.rate_years,
        rates.zone_code,
        sum(rates.rate) filter (rates.component = 'out_migration') as to_zones,
        sum(rates.rate) filter (rates.component = 'departures') as to_outside,
        sum(rates.rate) filter (rates.component = 'arrivals') as arrivals
    from rates
    group by all
),

people as (
    select zone_code, sum(population) as population, count(distinct age_group || sex) as cell_count
    from {{ ref('fct_projection_base') }}
    group by all
),

-- By mean rates, which are near enough to tell a zone that is far from open.
openness as (
    select
        bool_or(moves.to_outside + moves.arrivals * people.cell_count / people.population > moves.to_zones / 5)
            as may_be_open,
        bool_and(moves.to_zones = 0) as has_no_moves
    from moves
    inner join people using (zone_code)
    where people.population > 0
)

select corrections.*
from corrections
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
cross join openness
where
    (corrections.reason = 'national_totals' and not scenarios.has_totals)
    or (
        corrections.reason = 'steering'
        and abs(corrections.net) > 1e-5 + 1e-8 * corrections.gross
        and not openness.may_be_open
        and not (openness.has_no_moves and scenarios.scenario_json != '{"name":"principal"}')
    )
