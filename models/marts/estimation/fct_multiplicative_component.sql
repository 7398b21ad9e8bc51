with corridors as (
    select year, origin_code, destination_code, sum(flow) as flow from {{ ref('fct_corridor_flow') }}
    group by all
),

zones as (
    select year, zone_code, age_group, sum(out_flow) as out_flow, sum(in_flow) as in_flow
    from {{ ref('fct_zone_flow') }}
    group by all
),

overall as (
    select year, sum(flow) as total from corridors
    group by year
),

by_zone as (
    select year, zone_code, sum(out_flow / total) as out_share, sum(in_flow / total) as in_share
    from zones
    inner join overall using (year)
    group by all
),

by_age as (
    select year, age_group, sum(out_flow / total) as share
    from zones
    inner join overall using (year)
    where age_group != 'all'
    group by all
),

zones_by_age as (
    select
        year,
        zone_code,
        age_group,
        out_flow / nullif(total * out_share * share, 0) as as_origin,
        in_flow / nullif(total * in_share * share, 0) as as_destination
    from zones
    inner join overall using (year)
    inner join by_zone using (year, zone_code)
    inner join by_age using (year, age_group)
),

components (year, component, origin_code, destination_code, age_group, multiplier) as (
    select year, 'overall', null, null, null, total from overall
    union all
    select year, 'O', zone_code, null, null, out_share from by_zone
    union all
    select year, 'D', null, zone_code, null, in_share from by_zone
    union all
    select year, 'A', null, null, age_group, share from by_age
    union all
    select year, 'OA', zone_code, null, age_group, as_origin from zones_by_age
    union all
    select year, 'DA', null, zone_code, age_group, as_destination from zones_by_age
    union all
    select
        corridors.year,
        'OD',
        corridors.origin_code,
        corridors.destination_code,
        null,
        corridors.flow / (overall.total * origins.out_share * destinations.in_share)
    from corridors
    inner join overall on corridors.year = overall.year
    inner join by_zone as origins on corridors.year = origins.year and corridors.origin_code = origins.zone_code
    inner join
        by_zone as destinations
        on corridors.year = destinations.year and corridors.destination_code = destinations.zone_code
)

select * from components
where multiplier is not null
