with shares as (
    select * from {{ ref('fct_household_type_share') }}
),

-- The shares of the last year that has any hold from then on.
households as (
    select *, least(year, (select max(shares.year) from shares)) as share_year
    from {{ ref('int_projected_reference_persons') }}
    where households > 0
)

select
    households.scenario,
    households.year,
    households.zone_code,
    shares.household_type,
    households.age_group,
    sum(households.households * shares.share) as households,
    'projected' as basis
from households
inner join shares
    on
        households.share_year = shares.year
        and households.zone_code = shares.zone_code
        and households.age_group = shares.age_group
        and households.sex = shares.sex
group by all
