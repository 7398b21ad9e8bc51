with counts as (
    select * from {{ ref('int_counts_harmonised') }}
),

margins as (
    select * from {{ ref('stg_table_margins') }}
),

ages as (
    select * from {{ ref('stg_ages') }}
),

shifts as (
    select * from {{ ref('int_age_shifts') }}
)

select
    margins.margin_id,
    counts.year,
    if(contains(margins.dimensions, 'O'), counts.origin_code, null) as origin_code,
    if(contains(margins.dimensions, 'D'), counts.destination_code, null) as destination_code,
    if(contains(margins.dimensions, 'A'), ages.age_group, null) as age_group,
    if(contains(margins.dimensions, 'S'), counts.sex, null) as sex,
    if(contains(margins.dimensions, 'E'), counts.ethnic_group, null) as ethnic_group,
    sum(counts.quantity * coalesce(shifts.share, 1)) as flow,
    bool_or(counts.is_estimated or (shifts.share is not null and contains(margins.dimensions, 'A'))) as is_estimated,
    bool_or(counts.is_suppressed) as is_suppressed
from counts
inner join margins on counts.table_id = margins.table_id
left join shifts on counts.table_id = shifts.table_id and counts.age_from = shifts.age_from
left join ages on ages.age_from = coalesce(shifts.to_age_from, counts.age_from)
where (counts.origin_code = counts.destination_code) is not true
group by all
