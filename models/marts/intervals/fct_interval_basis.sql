with tests as (
    select max(base_count) as base_count, max(longest_horizon) as longest_horizon from {{ ref('fct_error_size') }}
),

years as (
    select
        drawn.year,
        drawn.draw_count,
        tests.base_count,
        tests.longest_horizon,
        tests.base_count = 0 as is_assumed,
        coalesce(drawn.horizon > tests.longest_horizon, false) as is_past_tested,
        drawn.has_rebasing
    from {{ result_of(ref('int_futures'), 'int_drawn_years') }} as drawn
    cross join tests
)

select
    *,
    concat_ws(
        '; ',
        if(
            is_assumed,
            'assumed, as no back-test had ended by the base year',
            'back-tests from ' || base_count || if(base_count = 1, ' base year', ' base years')
        ),
        if(is_past_tested, 'past the longest tested, ' || longest_horizon || ' years', null),
        if(has_rebasing, 'with an assumed allowance for census rebasing', null),
        if(draw_count < 100, 'from only ' || draw_count || ' draws', null)
    ) as interval_basis
from years
