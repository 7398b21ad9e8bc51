-- depends_on: {{ ref('raw_study') }}
with labels as (
    select distinct source_id, tables.whole_id, labels.label, labels.ethnic_group, labels.seed_label
    from {{ source('study', 'ethnic_labels') }} as labels
    inner join {{ ref('stg_tables') }} as tables using (source_id)
),

classifications as (
    select * from {{ ref('ethnic_classifications') }}
),

classified as (
    select
        labels.source_id,
        labels.whole_id,
        labels.label,
        labels.seed_label is not null as is_from_seed,
        coalesce(labels.ethnic_group, classifications.ethnic_group) as ethnic_group
    from labels
    left join classifications on labels.seed_label = classifications.label
),

shared_groups as (
    select ethnic_group
    from classified
    group by ethnic_group
    having count(distinct whole_id) = (select count(distinct labels.whole_id) from labels)
)

select
    classified.source_id,
    classified.label,
    -- A group that some source lacks, as Mixed in 1991, can be compared only as part of Other.
    if(classified.is_from_seed and shared_groups.ethnic_group is null, 'Other', classified.ethnic_group)
        as ethnic_group
from classified
left join shared_groups on classified.ethnic_group = shared_groups.ethnic_group
