-- Where a census counts from age 1, the share by which its infants would raise the youngest group.
with infants as (
    select source_id, year, sum(infant_migrants) as infant_migrants from {{ ref('fct_infant_migrant') }}
    group by all
),

youngest as (
    select flows.source_id, flows.year, sum(flows.flow) as flow
    from {{ ref('fct_observed_flow') }} as flows
    inner join {{ ref('stg_ages') }} as ages on flows.age_group = ages.age_group
    where ages.age_from = 0
    group by all
),

shares as (
    select year, infants.infant_migrants / youngest.flow as infant_share
    from infants
    inner join youngest using (source_id, year)
    where youngest.flow > 0
    qualify row_number() over (partition by year order by source_id) = 1
)

select years.*, if(years.measure = 'transitions', coalesce(shares.infant_share, 0), 0) as infant_share
from {{ ref('int_flow_years') }} as years
left join shares on years.year = shares.year
