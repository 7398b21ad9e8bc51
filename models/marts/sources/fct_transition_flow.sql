{{ config(materialized='view') }}

with outflows as (
    select * from {{ local(ref('fct_transition_outflow')) }}
),

destination_shares as (
    select
        year, origin_code, destination_code, sum(flow) / sum(sum(flow)) over (partition by year, origin_code) as share
    from {{ local(ref('fct_corridor_flow')) }}
    group by year, origin_code, destination_code
)

select
    outflows.year,
    outflows.origin_code,
    destination_shares.destination_code,
    outflows.age_group,
    outflows.interval_years,
    outflows.transitions * destination_shares.share as transitions,
    outflows.basis
from outflows
inner join
    destination_shares
    on outflows.year = destination_shares.year and outflows.origin_code = destination_shares.origin_code
