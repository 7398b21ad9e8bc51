{# Each later subject's notes: the model that makes them, and their step. They are read whenever that model is built. #}
{% set notes = {
    'int_life_table_notes': ('int_life_tables', "'life_table_rates'"),
    'int_rate_notes': ('int_base_rates', "'projection_rates'"),
    'int_projection_notes': ('int_projections', 'step'),
    'int_compared_notes': ('int_compared_methods', 'step'),
    'int_group_notes': ('int_base_rates', "'group_rates'"),
    'int_household_notes': ('int_households', "'household_rates'"),
} %}

with adjustments as (
    select source_id, step, detail, amount, is_warning
    from {{ ref('stg_notes') }}
    union all by name
    select source_id, year, step, detail, amount, total_change, is_warning
    from {{ ref('int_adjustments') }}
    union all by name
    select source_id, year, step, detail, amount, total_change, is_warning
    from {{ ref('int_home_adjustments') }}
    union all by name
    select
        source_id,
        year,
        step,
        detail,
        amount,
        largest_change,
        step in ('margin_relaxed', 'spread_evenly', 'external_share_assumed') as is_warning
    from {{ ref('int_estimation_adjustments') }}
    {% for result, (model, step) in notes.items() if is_built(ref(model)) %}
        union all by name
        select distinct year, {{ step }} as step, detail, is_warning from {{ result_of(ref(model), result) }}
    {% endfor %}
    {% if is_built(ref('int_small_areas')) %}
        union all by name
        select * from {{ result_of(ref('int_small_areas'), 'int_small_area_notes') }}
    {% endif %}
    union all by name
    select 'analysis_skipped' as step, reason as detail, true as is_warning from {{ ref('int_skipped_analyses') }}
    union all by name
    select
        'groups_far_from_evidence' as step,
        printf(
            'The ethnic groups of flows in %d years, from %d to %d, are over five years from any table by group. Add '
            || 'yearly national totals of moves by group, or populations by group.',
            count(*),
            min(year),
            max(year)
        ) as detail,
        true as is_warning
    from {{ ref('int_flow_intervals') }}
    where is_far
    having count(*) > 0
    union all by name
    select
        'zero_distance' as step,
        origin_code
        || ' and '
        || destination_code
        || ' are at a distance of zero, and are left out of interaction models.' as detail,
        true as is_warning
    from {{ ref('int_distances') }}
    where distance_km = 0 and origin_code < destination_code
    union all by name
    select
        source_id,
        year,
        'level_break' as step,
        printf(
            'The total changes by %+.1f%% at the join with %d: a break between sources, not a trend.',
            change_pct,
            previous_year
        ) as detail,
        true as is_warning
    from {{ ref('fct_level_break') }}
    where is_break
    union all by name
    -- Every transition takes a move, and no register misses half of them.
    select
        census_source_id as source_id,
        year,
        'census_exceeds_register' as step,
        printf(
            'It counts %.1f times the moves of the register, so fct_census_comparison does not compare like with like. '
            || 'If it counts moves inside zones too, set `includes_within`.',
            1 / max(moves_per_transition)
        ) as detail,
        true as is_warning
    from {{ ref('fct_census_comparison') }}
    where dimension = 'total' and moves_per_transition > 0 and moves_per_transition < 0.5
    group by census_source_id, year
    union all by name
    select
        source_id,
        year,
        'infant_migrants' as step,
        'Migrants born in the period were estimated, in fct_infant_migrant.' as detail,
        sum(infant_migrants) as amount
    from {{ ref('fct_infant_migrant') }}
    group by all
    union all by name
    select
        census_source_id as source_id,
        year,
        'transitions_from_moves' as step,
        'Its rates were updated by the register, in fct_transition_flow.' as detail,
        sum(transitions) as amount
    from {{ ref('fct_transition_outflow') }}
    group by all
),

sources as (
    select * from {{ ref('dim_source') }}
)

select
    adjustments.source_id,
    sources.file_name,
    adjustments.year,
    adjustments.step,
    adjustments.detail,
    adjustments.amount,
    coalesce(adjustments.total_change, 0) as total_change,
    nullif(adjustments.largest_change, 0) as largest_change,
    coalesce(adjustments.is_warning, false) as is_warning
from adjustments
left join sources on adjustments.source_id = sources.source_id
order by all
