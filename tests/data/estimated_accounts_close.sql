-- Estimated accounts hold each zone's initial population, births and deaths.
with periods as (
    select year, interval_years
    from {{ ref('fct_account') }}
    where
        year not in (
            select known.year from {{ ref('int_known_accounts') }} as known
            where known.final_state = 'die'
        )
    group by all
),

entries as (
    select year, initial_state as margin, origin_code as zone_code, persons as found, 0 as expected
    from {{ ref('fct_account') }}
    union all
    select year, final_state as margin, destination_code as zone_code, persons as found, 0 as expected
    from {{ ref('fct_account') }}
    where final_state = 'die'
    union all
    select periods.year, 'exist' as margin, people.zone_code, 0 as found, people.population as expected
    from periods
    inner join {{ ref('int_whole_population') }} as people on people.year = periods.year - periods.interval_years
    union all
    select
        periods.year,
        if(events.kind = 'births', 'born', 'die') as margin,
        events.zone_code,
        0 as found,
        events.events as expected
    from periods
    inner join
        {{ ref('int_whole_events') }} as events
        on events.year between periods.year - periods.interval_years + 1 and periods.year
    where events.kind in ('births', 'deaths')
)

select year, margin, zone_code, sum(found) as found_total, sum(expected) as expected_total
from entries
semi join periods using (year)
where
    zone_code in (
        select zones.zone_code from {{ ref('dim_zone') }} as zones
        where not zones.is_external
    )
group by all
having abs(sum(found) - sum(expected)) > 1e-6 + 1e-9 * sum(expected)
union all
select year, 'negative' as margin, origin_code as zone_code, persons as found_total, 0 as expected_total
from {{ ref('fct_account') }}
where persons < 0
