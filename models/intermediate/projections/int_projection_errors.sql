with projected as (
    select false as is_backtest, * from {{ ref('int_every_projection') }}
    union all by name
    select
        false as is_backtest,
        'principal' as scenario,
        name as method,
        min(year) over (partition by name) as base_year,
        * exclude (name)
    from {{ ref('fct_reference_projection') }}
),

counted as (
    select * from {{ ref('int_whole_population') }}
),

{{ beside_observed() }}
