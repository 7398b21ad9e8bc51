with tables as (
    select * from {{ ref('stg_tables') }}
    union all by name
    select * from {{ ref('stg_home_tables') }}
),

table_years as (
    select table_id, year from {{ ref('int_calendar') }}
    union distinct
    select table_id, year from {{ ref('int_homes_zoned') }}
),

years as (
    select table_id, min(year) as first_year, max(year) as last_year
    from table_years
    group by table_id
),

settings as (
    select * from {{ ref('stg_settings') }}
)

select
    tables.source_id,
    tables.file_name,
    tables.checksum,
    tables.kind,
    tables.use,
    tables.measure,
    tables.interval_years,
    tables.age_at,
    tables.includes_within,
    tables.rounding,
    tables.basis,
    settings.is_synthetic,
    string_agg(tables.dimensions, ', ' order by tables.table_id) as dimensions,
    min(years.first_year) as first_year,
    max(years.last_year) as last_year,
    sum(tables.cell_count)::bigint as cell_count,
    tables.whole_id
from tables
left join years on tables.table_id = years.table_id
cross join settings
group by all
union all by name
select
    rates.source_id,
    rates.file_name,
    rates.checksum,
    rates.kind,
    rates.basis,
    settings.is_synthetic,
    min(rates.year) as first_year,
    max(rates.year) as last_year,
    count(*) as cell_count,
    rates.source_id as whole_id
from {{ ref('stg_rates') }} as rates
cross join settings
group by all
union all by name
-- One that stands in for the zones' own is among the tables.
select
    small.* exclude (lag_years) replace (small.cell_count::bigint as cell_count),
    settings.is_synthetic,
    small.source_id as whole_id
from {{ ref('stg_small_area_tables') }} as small
cross join settings
anti join tables on small.source_id = tables.source_id
order by source_id
