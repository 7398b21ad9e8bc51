-- depends_on: {{ ref('raw_study') }}
with tables as (
    select * from {{ source('study', 'tables') }}
),

margin_counts as (
    select table_id, count(*) as margin_count
    from {{ ref('stg_table_margins') }}
    group by table_id
),

age_definition as (
    select first(age_at order by not contains(dimensions, 'A'), use != 'control', table_id) as flow_age_at
    from tables
    where use in ('control', 'pattern')
)

select
    tables.*,
    age_definition.flow_age_at,
    coalesce(margin_counts.margin_count, 0) as margin_count,
    tables.kind = 'flows'
    and contains(tables.dimensions, 'A')
    and tables.age_at != age_definition.flow_age_at as needs_age_shift,
    tables.includes_within and not starts_with(tables.dimensions, 'OD') as counts_within_moves
from tables
left join margin_counts on tables.table_id = margin_counts.table_id
cross join age_definition
