{{ config(materialized='view') }}

-- One row for each cell of each factor of each year's flows, by the year that they were known in. A flow is the
-- product of its factors. A cell with no row is 0; but 1 in `sex_ratio`, and in a gap, which marks the unknown.
-- An earlier year's factor is one row, whose `weights` run over its `axes` in the order of int_flow_members and
-- int_flow_corridors.
with zones as (
    select * from {{ ref('factor_zone') }}
),

last_estimate as (
    select year, 'corridor' as factor, origin_code, destination_code, ethnic_group, corridor_weight as weight
    from {{ ref('factor_corridor') }}
    union all by name
    select year, 'origin' as factor, zone_code as origin_code, age_group, sex, ethnic_group, origin_weight as weight
    from zones
    union all by name
    select
        year,
        'destination' as factor,
        zone_code as destination_code,
        age_group,
        sex,
        ethnic_group,
        destination_weight as weight
    from zones
    union all by name
    select year, 'cell' as factor, origin_code, destination_code, age_group, sex, ethnic_group, cell_weight as weight
    from {{ ref('factor_cell') }}
    union all by name
    select distinct year, 'sex_ratio' as factor, age_group, sex, sex_ratio as weight
    from zones
    where sex_ratio != 1
    union all by name
    select * from {{ ref('int_flow_gaps') }}
)

select
    (select max(vintages.known_in) from {{ ref('int_flow_vintages') }} as vintages) as known_in,
    false as is_banded,
    *
from last_estimate
union all by name
select * from {{ ref('int_earlier_factors') }}
