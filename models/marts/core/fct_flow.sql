-- The materialisation reads {{ ref('stg_settings').identifier }} and {{ ref('int_flow_years').identifier }}.
{{ config(materialized='table_or_view') }}

with corridors as not materialized (
    select * from {{ local(ref('factor_corridor')) }}
),

zones as not materialized (
    select * from {{ local(ref('factor_zone')) }}
),

cells as not materialized (
    select * from {{ local(ref('factor_cell')) }}
),

-- Where no table gives a corridor's own ages or sexes, three small factors make every cell.
from_three_factors as (
    select
        corridors.* exclude (corridor_weight, has_cells),
        origins.age_group,
        origins.sex,
        origins.sex_ratio,
        corridors.corridor_weight * origins.origin_weight * destinations.destination_weight as unadjusted_flow
    from corridors
    inner join zones as origins
        on
            corridors.year = origins.year
            and corridors.origin_code = origins.zone_code
            and corridors.ethnic_group = origins.ethnic_group
    inner join zones as destinations
        on
            corridors.year = destinations.year
            and corridors.destination_code = destinations.zone_code
            and corridors.ethnic_group = destinations.ethnic_group
            and origins.age_group = destinations.age_group
            and origins.sex = destinations.sex
    where not corridors.has_cells and origins.origin_weight > 0 and destinations.destination_weight > 0
),

from_four_factors as (
    select
        corridors.* exclude (corridor_weight, has_cells) replace (
            corridors.is_observed or cells.is_observed as is_observed
        ),
        cells.age_group,
        cells.sex,
        origins.sex_ratio,
        cells.cell_weight
        * corridors.corridor_weight
        * origins.origin_weight
        * destinations.destination_weight as unadjusted_flow
    from cells
    inner join corridors
        on
            cells.year = corridors.year
            and cells.origin_code = corridors.origin_code
            and cells.destination_code = corridors.destination_code
            and (cells.ethnic_group != corridors.ethnic_group) is not true
    inner join zones as origins
        on
            cells.year = origins.year
            and cells.origin_code = origins.zone_code
            and cells.age_group = origins.age_group
            and cells.sex = origins.sex
            and corridors.ethnic_group = origins.ethnic_group
    inner join zones as destinations
        on
            cells.year = destinations.year
            and cells.destination_code = destinations.zone_code
            and cells.age_group = destinations.age_group
            and cells.sex = destinations.sex
            and corridors.ethnic_group = destinations.ethnic_group
    where origins.origin_weight > 0 and destinations.destination_weight > 0
),

products as (
    select * from from_three_factors
    union all
    select * from from_four_factors
),

flows as (
    select
        *,
        unadjusted_flow * sex_ratio as flow,
        is_observed and sex_ratio = 1 as is_given,
        sqrt(interval_noise + interval_misfit * unadjusted_flow * sex_ratio) as half_width
    from products
)

select
    year,
    origin_code,
    destination_code,
    age_group,
    sex,
    ethnic_group,
    measure,
    age_at,
    interval_years,
    flow,
    unadjusted_flow,
    -- `case`, because DuckDB 1.x cannot read a view that uses `if`.
    case when is_given then 'observed' else 'estimated' end as basis,
    case when is_given then flow else greatest(pow(greatest(sqrt(flow + 0.375) - half_width, 0), 2) - 0.375, 0) end
        as flow_lower,
    case when is_given then flow else pow(sqrt(flow + 0.375) + half_width, 2) - 0.375 end as flow_upper,
    case when is_given then 'observed' else interval_basis end as interval_basis
from flows
