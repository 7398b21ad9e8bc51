with adjustments as (
    select source_id, step, detail, amount, is_warning
    from {{ ref('raw_lookups') }}
    where part = 'note'
    union all by name
    select source_id, year, step, detail, amount, total_change
    from {{ ref('int_adjustments') }}
    union all by name
    select
        source_id, year, step, detail, amount, largest_change, step in ('margin_relaxed', 'spread_evenly') as is_warning
    from {{ ref('int_flow_estimate') }}
    where part = 'adjustment'
),

sources as (
    select * from {{ ref('dim_source') }}
)

select
    adjustments.source_id,
    sources.file_name,
    adjustments.year,
    adjustments.step,
    adjustments.detail,
    adjustments.amount,
    coalesce(adjustments.total_change, 0) as total_change,
    nullif(adjustments.largest_change, 0) as largest_change,
    coalesce(adjustments.is_warning, false) as is_warning
from adjustments
left join sources on adjustments.source_id = sources.source_id
order by all
