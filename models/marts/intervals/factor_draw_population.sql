with people as (
    select scenario, year, zone_code, age_group, sum(population) as population
    from {{ ref('fct_population_projection') }}
    group by all
),

labels as (
    select distinct age_group from people
),

ages as (
    select
        age_group,
        {{ first_age('age_group') }} as age_from,
        {{ age_stop("try_cast(regexp_extract(age_group, '[0-9]+$') as integer)") }} as age_stop
    from labels
),

-- Groups of under five years are joined into fives.
bands as (
    select age_group, min(age_from) over band as band_from, max(age_stop) over band as band_stop
    from ages
    window band as (partition by if(age_stop - age_from < 5, age_from // 5 * 5, age_from))
)

select
    people.scenario,
    people.year,
    people.zone_code,
    coalesce({{ age_label('bands.band_from', 'bands.band_stop') }}, 'all') as age_group,
    sum(people.population order by people.age_group) as population
from people
inner join bands on people.age_group = bands.age_group
group by all
order by people.scenario, people.zone_code, people.year, age_group
