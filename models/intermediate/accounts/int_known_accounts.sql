with given as (
    select
        counts.year,
        tables.interval_years,
        counts.initial_state,
        counts.origin_code,
        counts.final_state,
        counts.destination_code,
        if(bool_or(counts.is_suppressed and counts.quantity = 0), null, sum(counts.quantity)) as persons,
        {{ basis('bool_or(counts.is_estimated)', 'tables.basis') }} as basis
    from {{ ref('int_counts_harmonised') }} as counts
    inner join {{ ref('stg_tables') }} as tables on counts.table_id = tables.table_id
    where tables.kind = 'accounts'
    group by
        tables.whole_id, counts.year, tables.interval_years, tables.basis,
        counts.initial_state, counts.origin_code, counts.final_state, counts.destination_code
    qualify tables.whole_id = min(tables.whole_id) over (partition by counts.year)
)

select *, true as is_from_accounts from given
union all by name
select
    year,
    interval_years,
    'exist' as initial_state,
    origin_code,
    'survive' as final_state,
    destination_code,
    sum(flow) as persons,
    {{ least_certain('basis') }} as basis,
    false as is_from_accounts
from {{ ref('fct_corridor_flow') }}
where measure = 'transitions' and year not in (select given.year from given)
group by all
