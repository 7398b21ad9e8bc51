select * exclude (is_assumed), if(is_assumed, 'assumed', 'estimated') as basis
from {{ ref('int_type_shares') }}
