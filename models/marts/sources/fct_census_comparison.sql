with cells as (
    select * from {{ ref('int_flow_evidence') }}
),

margins as (
    select * from {{ ref('stg_margins') }}
    where use != 'truth' and {{ counts_only_crossings() }}
),

members as (
    select * from {{ ref('int_flow_members') }}
),

margin_years as (
    select distinct cells.year, margins.*
    from cells
    inner join margins on cells.margin_id = margins.margin_id
),

dimensions (dimension, letters) as (
    values
    ('total', ''),
    ('age', 'A'),
    ('sex', 'S'),
    ('age_sex', 'AS'),
    ('origin', 'O'),
    ('destination', 'D'),
    ('corridor', 'OD')
),

-- For two sources and a dimension, the first table of each that has it.
pairs as (
    select
        registers.year,
        registers.source_id as register_source_id,
        censuses.source_id as census_source_id,
        dimensions.dimension,
        registers.margin_id as register_margin_id,
        censuses.margin_id as census_margin_id,
        registers.interval_years = censuses.interval_years as is_same_interval
    from margin_years as registers
    inner join margin_years as censuses on registers.year = censuses.year
    inner join dimensions
        on contains(registers.dimensions, dimensions.letters) and contains(censuses.dimensions, dimensions.letters)
    where registers.measure = 'moves' and censuses.measure = 'transitions'
    qualify row_number() over (
        partition by registers.year, registers.source_id, censuses.source_id, dimensions.dimension
        order by registers.dimensions[1] != censuses.dimensions[1], registers.margin_id, censuses.margin_id
    ) = 1
),

sides as (
    select
        *,
        unnest([register_margin_id, census_margin_id]) as margin_id,
        unnest([census_margin_id, register_margin_id]) as other_margin_id
    from pairs
),

-- Zones, ages and sexes that a table leaves out are left out of the other source too. A national table has all zones.
gaps as (
    select own.margin_id, own.year, whole.dimension, whole.member
    from (select distinct margin_id, year, dimension from members) as own
    inner join members as whole on own.dimension = whole.dimension and whole.margin_id is null
    except
    select margin_id, year, dimension, member from members
)

select
    sides.year,
    sides.register_source_id,
    sides.census_source_id,
    sides.dimension,
    if(sides.dimension in ('origin', 'corridor'), cells.origin_code, null) as origin_code,
    if(sides.dimension in ('destination', 'corridor'), cells.destination_code, null) as destination_code,
    if(sides.dimension in ('age', 'age_sex'), cells.age_group, null) as age_group,
    if(sides.dimension in ('sex', 'age_sex'), cells.sex, null) as sex,
    sum(if(sides.margin_id = sides.register_margin_id, cells.flow, 0)) as moves,
    sum(if(sides.margin_id = sides.census_margin_id, cells.flow, 0)) as transitions,
    if(bool_and(sides.is_same_interval), moves / nullif(transitions, 0), null) as moves_per_transition
from sides
inner join cells on sides.margin_id = cells.margin_id and sides.year = cells.year
{% for letter, column in [('Z', 'origin_code'), ('Z', 'destination_code'), ('A', 'age_group'), ('S', 'sex')] %}
    anti join gaps as {{ column }}_gaps
        on
            sides.other_margin_id = {{ column }}_gaps.margin_id
            and sides.year = {{ column }}_gaps.year
            and {{ column }}_gaps.dimension = '{{ letter }}'
            and cells.{{ column }} = {{ column }}_gaps.member
{% endfor %}
group by all
