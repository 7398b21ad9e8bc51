select
    *,
    row_number()
        over (partition by year, grouping_name, member, net_flow > 0 order by abs(net_flow) desc, partner)
        as balance_rank
from {{ ref('int_net_balances') }}
where net_flow != 0
qualify balance_rank <= 10
