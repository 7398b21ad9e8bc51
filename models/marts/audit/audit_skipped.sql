{% set needs = {
    'dim_zone_boundary': '`boundaries` in the study file',
    'fct_flow': 'a source of flows with `use: control`',
    'fct_observed_flow': 'a source of flows',
    'fct_within_zone_flow': 'a table of flows with a diagonal, or recodes that merge areas',
    'fct_population': 'a source of kind `population`',
    'fct_vital_event': 'a source of kind `births`, `deaths`, `immigration` or `emigration`',
    'fct_census_comparison': 'a source of moves and a source of transitions for one year',
    'fct_level_break': 'controls from more than one source over time',
    'fct_infant_migrant': 'a source of transitions whose ages start at its interval, as 1-4',
    'fct_transition_flow': 'a control of moves, transitions by origin, and populations for both',
    'fct_validation': 'a table of flows by corridor and by age, sex or group',
    'fct_loglinear_model': 'a table of flows by corridor',
    'fct_model_flow': 'a register as control, and a census by corridor, with no empty corridor, as pattern',
    'fct_sex_adjustment': '`sex_adjustment` under `estimation`',
    'fct_schedule': 'flows and populations by age, for about the same years',
    'fct_ethnic_schedule': 'flows and populations by age and ethnic group',
    'fct_corridor_schedule': 'flows and populations by age, for about the same years',
    'fct_area_class': 'flows and populations in nine or more age groups, for three or more zones',
    'fct_group_flow': 'a further column in the zones file, to group them by',
    'fct_distance_decay': '`distances`, or coordinates in the zones file, for 4 to 1,500 zones',
    'fct_distance_moved': '`distances`, or coordinates in the zones file',
    'fct_courgeau': 'flows and populations for about the same years',
    'fct_intensity_index': 'a table by corridor and a population for the same year',
    'fct_destination_dissimilarity': 'flows by sex or ethnic group',
    'fct_flow_backtest': 'controls of one measure for two or more years',
    'fct_flow_forecast': 'controls of one measure for two or more years',
    'fct_account': 'a source of kind `accounts`; or transitions with births, deaths and the population at their start',
    'fct_cohort_component': 'deaths and flows for the whole period between two populations an age group apart',
    'fct_shift_share': 'deaths and flows for the whole period between two populations an age group apart',
    'fct_life_expectancy': 'flows, and a population by age and deaths for one year, in at most 400 zones',
    'fct_projection_rate': 'a population by age for the base year, with births and deaths by then or an earlier population',
    'fct_population_projection': 'a population by age for the base year, with births and deaths by then; or, for `cohort_ratio` and `recommended`, an earlier one; or, for `growth_matrix`, accounts',
    'fct_outside_population': 'a projection with arrivals from external zones, and a population or projection of those zones',
    'fct_projection_backtest': 'an earlier population by age that could have been projected, and a later one',
    'fct_projection_interval': 'a projection, and `draws` above 0',
    'fct_interval_record': 'an earlier population by age that could have been projected, and a later one',
    'fct_group_backtest': 'populations by ethnic group in two years, the earlier of which can be projected',
    'fct_reference_projection': 'a source of kind `projection`',
    'fct_household_projection': 'a projection by age, and a source of kind `households` or `dwellings`',
    'fct_household_type_projection': 'a projection of households, and a source of them with the column `household_type`',
    'fct_labour_projection': 'a projection by age, and a source of kind `rates` named `labour_force`',
    'fct_housing_need': 'a projection of households; or, for the standard method, sources of kind `dwellings` and `affordability`',
    'fct_derived_projection': 'a projection, and a source of kind `rates`',
    'fct_small_area_projection': 'a projection, `small_areas`, and their population with `level: small_area`',
    'fct_small_area_household': 'a projection of small areas, and a source of kind `households` or `dwellings`',
    'fct_small_area_derived': 'a projection of small areas, and a source of kind `rates`',
    'fct_small_area_backtest': 'a projection of small areas, and their population in two or more years',
    'fct_projection_score': 'a projection, and a population for one of its later years',
} %}

with failed as (
    select unnest(table_names) as table_name, reason from {{ ref('int_skipped_analyses') }}
),

-- `create_unselected_marts` lists them. A build that selects everything leaves out only what the study cannot fill.
unselected as (
    select table_name, 'It was not selected. Build without `--select` to fill it.' as reason
    from scratch.{{ this.schema }}.unbuilt_marts
    where not (select build.is_whole from {{ ref('stg_build') }} as build)
),

lacking as (
    {% for table_name, input in needs.items() %}
        select '{{ table_name }}' as table_name, 'It needs {{ input }}.' as reason
        where not exists (select 1 from {{ ref(table_name) }})
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select * from failed
union all
select * from unselected
union all
select lacking.* from lacking
anti join failed using (table_name)
anti join unselected using (table_name)
order by table_name
