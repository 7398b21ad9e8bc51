select component, national_sd, local_sd, if(is_assumed, 'assumed', 'estimated') as basis
from {{ ref('int_rate_volatilities') }}
