with cells as (
    select distinct 'flows' as side, year, age_group, sex, ethnic_group from {{ ref('fct_zone_flow') }}
    union all
    select distinct 'people' as side, people.year, people.age_group, people.sex, people.ethnic_group
    from {{ ref('int_whole_population') }} as people
    inner join {{ ref('dim_zone') }} as zones on people.zone_code = zones.zone_code
    where not zones.is_external
),

coverage as (
    select
        cells.side,
        cells.year,
        bool_and(cells.age_group != 'all') as has_ages,
        bool_and(cells.sex != 'all') as has_sexes,
        bool_and(cells.ethnic_group != 'all') as has_groups,
        list_sort(list(distinct cells.sex)) as sexes,
        min(ages.age_from) as youngest,
        max(ages.age_from) as oldest,
        bool_or(cells.age_group = 'all') or (min(ages.age_from) <= 5 and max(ages.age_stop) >= 75) as has_whole_lives,
        bool_or(cells.sex = 'all') or count(distinct cells.sex) > 1 as has_both_sexes
    from cells
    left join {{ ref('stg_ages') }} as ages on cells.age_group = ages.age_group
    group by cells.side, cells.year
)

-- The year's own population, or else the nearest within two years or one interval.
select
    periods.year,
    periods.measure,
    periods.interval_years,
    periods.age_at,
    people.year as population_year,
    flows.sexes,
    flows.youngest,
    flows.oldest,
    flows.has_ages and people.has_ages as has_ages,
    flows.has_sexes and people.has_sexes as has_sexes,
    flows.has_groups and people.has_groups as has_groups
from {{ ref('int_flow_years') }} as periods
inner join coverage as flows on flows.side = 'flows' and periods.year = flows.year
inner join coverage as people
    on people.side = 'people' and abs(periods.year - people.year) <= greatest(2, periods.interval_years)
-- Where one side has no ages or sexes, the other must cover them all, or the rate would compare different people.
where
    ((flows.has_ages and people.has_ages) or (flows.has_whole_lives and people.has_whole_lives))
    and ((flows.has_sexes and people.has_sexes) or (flows.has_both_sexes and people.has_both_sexes))
qualify row_number() over (partition by periods.year order by abs(periods.year - people.year), people.year) = 1
