{% set measures = ['unemployment_rate', 'commuting_ratio', 'jobs_per_worker'] %}

with base as (
    select people.year, people.zone_code, sum(people.population * rates.activity_rate) as labour_force
    from {{ ref('fct_projection_base') }} as people
    inner join {{ ref('fct_activity_rate') }} as rates
        on
            people.year = rates.year
            and people.zone_code = rates.zone_code
            and people.published_age_group = rates.age_group
            and people.sex = rates.sex
    group by all
),

-- A row with no zone is for the zones that have no figure of their own.
given as (
    select base.zone_code, market.measure, coalesce(market.year, base.year) as year, market.value
    from {{ ref('stg_labour_market') }} as market
    inner join base on coalesce(market.zone_code = base.zone_code, true)
    qualify
        market.zone_code is not distinct from max(market.zone_code) over (partition by base.zone_code, market.measure)
),

cells as (
    select base.zone_code, measures.measure, years.year::integer as year
    from base
    cross join unnest({{ measures }}) as measures (measure)
    cross join range(base.year, greatest(base.year, (select max(given.year) from given)) + 1) as years (year)
),

-- On a line between the years that are given, and held beyond them.
by_year as (
    select
        cells.*,
        coalesce(
            earlier.value
            + (later.value - earlier.value) * (cells.year - earlier.year) / nullif(later.year - earlier.year, 0),
            earlier.value,
            later.value
        ) as value
    from cells
    asof left join given as earlier
        on cells.zone_code = earlier.zone_code and cells.measure = earlier.measure and cells.year >= earlier.year
    asof left join given as later
        on cells.zone_code = later.zone_code and cells.measure = later.measure and cells.year <= later.year
),

stated as (
    select
        year,
        zone_code,
        {% for measure in measures %}
            max(value) filter (measure = '{{ measure }}') as {{ measure }},
        {% endfor %}
        coalesce(unemployment_rate, {{ var('assumed_unemployment_rate', 0.05) }}) as unemployed
    from by_year
    group by year, zone_code
),

-- The count nearest to the base year, from the first source that has it.
counted as (
    select counts.zone_code, sum(counts.quantity) as jobs
    from {{ ref('int_household_counts') }} as counts
    inner join base on counts.zone_code = base.zone_code
    where counts.kind = 'jobs' and abs(counts.year - base.year) <= 5
    group by counts.zone_code, counts.year, counts.whole_id, base.year
    having count(counts.quantity) = count(*) and sum(counts.quantity) > 0
    qualify row_number() over (
        partition by counts.zone_code order by abs(counts.year - base.year), counts.year, counts.whole_id
    ) = 1
),

-- A ratio that is not given is whatever makes the base year's people support the jobs that were counted.
implied as (
    select
        base.zone_code,
        counted.jobs / nullif(base.labour_force * (1 - stated.unemployed), 0) as jobs_per_resident,
        coalesce(stated.jobs_per_worker, 1) / jobs_per_resident as commuting_ratio,
        stated.commuting_ratio * jobs_per_resident as jobs_per_worker
    from base
    inner join stated using (year, zone_code)
    left join counted using (zone_code)
)

select
    stated.year,
    stated.zone_code,
    stated.unemployed::double as unemployment_rate,
    coalesce(stated.commuting_ratio, implied.commuting_ratio, 1) as commuting_ratio,
    coalesce(stated.jobs_per_worker, implied.jobs_per_worker, 1) as jobs_per_worker,
    'assumed' as basis,
    concat_ws(
        '; ',
        if(stated.unemployment_rate is null, 'an assumed unemployment rate', 'its given unemployment rate'),
        case
            when stated.commuting_ratio is not null then 'its given commuting ratio'
            when implied.commuting_ratio is not null then 'the commuting ratio that its count of jobs implies'
            else 'no net commuting'
        end,
        case
            when stated.jobs_per_worker is not null then 'its given jobs per worker'
            when implied.jobs_per_worker is not null then 'the jobs per worker that its count of jobs implies'
            else 'one job per worker'
        end
    ) as rests_on
from stated
inner join implied using (zone_code)
