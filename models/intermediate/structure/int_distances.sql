with zones as (
    select zone_code, radians(lon) as lon, radians(lat) as lat from {{ ref('dim_zone') }}
),

given as (
    select origin_code, destination_code, distance_km
    from {{ ref('stg_distances') }}
),

-- Only corridors in use, where there are too many zones for any model to need the rest.
pairs as (
    select origins.zone_code as origin_code, destinations.zone_code as destination_code
    from zones as origins
    inner join zones as destinations on origins.zone_code != destinations.zone_code
    where (select count(*) from zones) <= 1500
    union distinct
    select origin_code, destination_code from {{ ref('fct_corridor_flow') }}
    where (select count(*) from zones) > 1500
)

select
    pairs.origin_code,
    pairs.destination_code,
    coalesce(
        given.distance_km,
        reversed.distance_km,
        2 * 6371.0088 * asin(sqrt(
            pow(sin((origins.lat - destinations.lat) / 2), 2)
            + cos(origins.lat) * cos(destinations.lat) * pow(sin((origins.lon - destinations.lon) / 2), 2)
        ))
    ) as distance_km
from pairs
inner join zones as origins on pairs.origin_code = origins.zone_code
inner join zones as destinations on pairs.destination_code = destinations.zone_code
left join given on pairs.origin_code = given.origin_code and pairs.destination_code = given.destination_code
left join
    given as reversed
    on pairs.origin_code = reversed.destination_code and pairs.destination_code = reversed.origin_code
