with given as (
    select year, zone_code, arg_min(basis, whole_id) as basis
    from {{ ref('int_household_counts') }}
    where kind = 'dwellings' and quantity is not null
    group by all
)

select
    stocks.*,
    case
        when given.basis is null then 'estimated'
        when stocks.year > (select max(people.year) from {{ ref('fct_population') }} as people) then 'assumed'
        else given.basis
    end as basis
from {{ ref('int_dwelling_stocks') }} as stocks
left join given using (year, zone_code)
