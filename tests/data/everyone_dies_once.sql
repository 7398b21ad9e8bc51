select year, sex, birth_zone_code, sum(chance_of_dying) as chance_of_dying
from {{ ref('fct_lifetime') }}
group by year, sex, birth_zone_code
having abs(sum(chance_of_dying) - 1) > 1e-9
