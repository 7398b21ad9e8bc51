-- A cohort account closes by its own definition. Its terms must be the sources', which it knows nothing of here.
with accounts as (
    select * from {{ ref('fct_cohort_component') }}
    semi join {{ ref('fct_zone_component') }} using (year, zone_code)
    -- Events with no sex are divided for a population of one sex, and flows of one sex are doubled.
    where
        (select count(distinct sex) > 1 or min(sex) = 'all' from {{ ref('fct_cohort_component') }})
        and (select count(distinct sex) > 1 or min(sex) = 'all' from {{ ref('fct_zone_flow') }})
),

periods as (
    select distinct year, interval_years, zone_code from accounts
),

found as (
    select
        year,
        zone_code,
        unnest(['initial', 'final', 'births', 'deaths', 'immigration', 'emigration', 'in', 'out']) as term,
        unnest([initial_population, final_population, births, deaths, immigration, emigration, in_flow, out_flow])
            as people
    from accounts
),

counted (year, zone_code, term, people) as (
    select periods.year, periods.zone_code, if(people.year = periods.year, 'final', 'initial'), people.population
    from periods
    inner join {{ ref('int_whole_population') }} as people
        on periods.zone_code = people.zone_code and people.year in (periods.year, periods.year - periods.interval_years)
    union all
    select periods.year, periods.zone_code, events.kind, events.events
    from periods
    inner join {{ ref('int_whole_events') }} as events
        on
            periods.zone_code = events.zone_code
            and periods.year >= events.year
            and events.year - events.interval_years >= periods.year - periods.interval_years
    union all
    select periods.year, periods.zone_code, unnest(['in', 'out']), unnest([flows.in_flow, flows.out_flow])
    from periods
    inner join {{ ref('fct_zone_flow') }} as flows
        on
            periods.zone_code = flows.zone_code
            and flows.year between periods.year - periods.interval_years + 1 and periods.year
),

found_totals as (
    select year, zone_code, term, sum(people) as found_total from found
    where people is not null
    group by all
),

counted_totals as (
    select year, zone_code, term, sum(people) as counted_total from counted
    group by all
)

select * from found_totals
left join counted_totals using (year, zone_code, term)
where abs(found_total - coalesce(counted_total, 0)) > 1e-3 + 1e-6 * found_total
