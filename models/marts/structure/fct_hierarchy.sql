with tallies as (
    select
        year,
        grouping_name,
        member,
        count(*) filter (net_flow > 0) as gains_from,
        count(*) filter (net_flow < 0) as loses_to,
        sum(net_flow) as net_flow
    from {{ ref('int_net_balances') }}
    group by all
)

select
    year,
    grouping_name,
    member,
    row_number()
        over (partition by year, grouping_name order by gains_from desc, net_flow desc, member asc)
        as hierarchy_rank,
    gains_from,
    loses_to,
    count(*) over (partition by year, grouping_name) - 1 - gains_from - loses_to as level_with,
    count(*) over (partition by year, grouping_name) - hierarchy_rank as expected_gains_from,
    hierarchy_rank - 1 as expected_loses_to
from tallies
