with flows as (
    select * from {{ ref('fct_ethnic_age_trend') }}
),

by_year as (
    select
        year,
        sum(flow) filter (sex = 'male') / sum(unadjusted_flow) filter (sex = 'male') as all_males_ratio,
        sum(flow) / sum(unadjusted_flow) as both_sexes_ratio
    from flows
    group by year
)

select
    flows.year,
    flows.age_group,
    sum(flows.flow) / sum(flows.unadjusted_flow) as sex_ratio,
    by_year.all_males_ratio,
    by_year.both_sexes_ratio
from flows
inner join by_year on flows.year = by_year.year
where flows.sex = 'male' and abs(flows.flow - flows.unadjusted_flow) > 1e-9 * flows.flow
group by all
