with zones as (
    select * from {{ ref('dim_zone') }}
),

ages as (
    select * from {{ ref('dim_age') }}
),

crossing as (
    select flows.*, zones.is_external
    from {{ ref('fct_zone_flow') }} as flows
    inner join zones on flows.zone_code = zones.zone_code
),

within_zones as (
    select flows.*, sources.whole_id
    from {{ ref('fct_within_zone_flow') }} as flows
    inner join {{ ref('stg_sources') }} as sources on flows.source_id = sources.source_id
    qualify sources.whole_id = min(sources.whole_id) over (partition by flows.year)
),

overseas as (
    select * from {{ ref('int_whole_events') }}
    where kind in ('immigration', 'emigration')
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

within_periods as (
    select distinct year, whole_id, interval_years from within_zones
),

crossing_periods as (
    select distinct year, interval_years from crossing
),

-- Moves are set against the people of the zones that their source covers.
covered_zones as (
    select coverage.year, 'within_zones' as scale, within_periods.interval_years, coverage.zone_code
    from coverage
    inner join within_periods using (year, whole_id)
    union distinct
    select year, unnest(['between_zones', 'from_external_zones']) as scale, interval_years, zone_code from crossing
    union distinct
    select coverage.year, unnest(['between_zones', 'from_external_zones']), years.interval_years, coverage.zone_code
    from coverage
    inner join crossing_periods as years using (year)
    where coverage.use = 'control'
    union distinct
    select year, kind as scale, interval_years, zone_code from overseas
),

flows (year, scale, measure, interval_years, age_from, age_to, flow, basis) as (
    select year, 'within_zones', measure, interval_years, ages.age_from, ages.age_to, flow, basis
    from within_zones
    left join ages using (age_group)
    union all
    select year, 'between_zones', measure, interval_years, ages.age_from, ages.age_to, out_flow, basis
    from crossing
    inner join ages using (age_group)
    where not is_external
    union all
    select year, 'from_external_zones', measure, interval_years, ages.age_from, ages.age_to, out_flow, basis
    from crossing
    inner join ages using (age_group)
    where is_external
    union all
    select year, kind, 'moves', interval_years, age_from, age_to, events, basis
    from overseas
    where events is not null
),

totals as (
    select
        year,
        scale,
        measure,
        interval_years,
        coalesce(age_from, 0) as age_from,
        age_to,
        sum(flow) as flow,
        {{ least_certain('basis') }} as basis
    from flows
    group by all
),

people as (
    select
        year, scale, interval_years, ages.age_from, {{ age_stop('ages.age_to') }} as age_stop,
        sum(population) as population
    from {{ ref('int_whole_population') }}
    inner join covered_zones using (year, zone_code)
    inner join ages using (age_group)
    group by all
),

age_ranges as (
    select distinct year, age_from, {{ age_stop('age_to') }} as age_stop from totals
),

-- Only where whole age groups of the population make up the row's ages.
at_risk as (
    select
        totals.year, people.scale, people.interval_years, totals.age_from, totals.age_stop,
        sum(people.population) as population
    from age_ranges as totals
    inner join
        people
        on totals.year = people.year and totals.age_from <= people.age_from and totals.age_stop >= people.age_stop
    group by all
    having min(people.age_from) = totals.age_from and max(people.age_stop) = totals.age_stop
)

select
    totals.*,
    at_risk.population,
    1000
    * totals.flow
    / nullif(at_risk.population * if(totals.measure = 'moves', totals.interval_years, 1), 0) as rate_per_1000
from totals
left join
    at_risk
    on
        totals.year = at_risk.year
        and totals.scale = at_risk.scale
        and totals.interval_years = at_risk.interval_years
        and totals.age_from = at_risk.age_from
        and {{ age_stop('totals.age_to') }} = at_risk.age_stop
