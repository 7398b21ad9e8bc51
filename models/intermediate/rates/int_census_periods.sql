-- Where a census counts from age 1, the share by which its infants would raise the youngest group.
with sources as (
    select source_id, whole_id from {{ ref('stg_sources') }}
),

infants as (
    select sources.whole_id, infants.year, sum(infants.infant_migrants) as infant_migrants
    from {{ ref('fct_infant_migrant') }} as infants
    inner join sources using (source_id)
    group by all
),

youngest as (
    select sources.whole_id, flows.year, sum(flows.flow) as flow
    from {{ ref('fct_observed_flow') }} as flows
    inner join sources using (source_id)
    inner join {{ ref('stg_ages') }} as ages on flows.age_group = ages.age_group
    where ages.age_from = 0
    group by all
),

shares as (
    select year, infants.infant_migrants / youngest.flow as infant_share
    from infants
    inner join youngest using (whole_id, year)
    where youngest.flow > 0
    qualify row_number() over (partition by year order by whole_id) = 1
)

select years.*, if(years.measure = 'transitions', coalesce(shares.infant_share, 0), 0) as infant_share
from {{ ref('int_flow_years') }} as years
left join shares on years.year = shares.year
