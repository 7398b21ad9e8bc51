# In dbt 1.12.0 the newer form, beside each model, fails when the project is used as a package.
semantic_models:
  - name: dim_zone
    model: ref('dim_zone')
    entities:
      - {name: zone, type: primary, expr: zone_code}
    dimensions:
      - {name: zone_name, type: categorical}

  - name: fct_corridor_flow
    model: ref('fct_corridor_flow')
    primary_entity: fct_corridor_flow_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: origin, type: foreign, expr: origin_code}
      - {name: destination, type: foreign, expr: destination_code}
      - {name: ethnic_group, type: foreign}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
      - {name: measure, type: categorical}
      - {name: basis, type: categorical}
    measures:
      - name: moves
        agg: sum
        expr: case when measure = 'moves' then flow end
      - name: transitions
        agg: sum
        expr: flow
        non_additive_dimension: {name: year_end, window_choice: max}

  - name: wide_zone_flow
    model: ref('wide_zone_flow')
    primary_entity: wide_zone_flow_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: zone, type: foreign, expr: zone_code}
      - {name: age_group, type: foreign}
      - {name: sex, type: foreign}
      - {name: ethnic_group, type: foreign}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
      - {name: basis, type: categorical}
    measures:
      - name: in_moves
        agg: sum
        expr: case when measure = 'moves' then in_flow end
      - name: out_moves
        agg: sum
        expr: case when measure = 'moves' then out_flow end
      - name: net_migration
        agg: sum
        expr: case when measure = 'moves' then net_flow end

  - name: wide_population
    model: ref('wide_population')
    primary_entity: wide_population_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: zone, type: foreign, expr: zone_code}
      - {name: age_group, type: foreign}
      - {name: sex, type: foreign}
      - {name: ethnic_group, type: foreign}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
      - {name: basis, type: categorical}
    measures:
      - name: population
        agg: sum
        expr: population
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: dependants
        agg: sum
        expr: case when age_from < 15 or age_from >= 65 then population end
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: working_age
        agg: sum
        expr: case when age_from between 15 and 64 then population end
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: working_age_bounds
        agg: count_distinct
        expr: case when age_from in (15, 65) then age_from end
        non_additive_dimension: {name: year_end, window_choice: max}

  - name: wide_projection
    model: ref('wide_projection')
    primary_entity: wide_projection_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: scenario, type: foreign}
      - {name: zone, type: foreign, expr: zone_code}
      - {name: age_group, type: foreign}
      - {name: sex, type: foreign}
      - {name: ethnic_group, type: foreign}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
    measures:
      - name: people_of_scenarios
        agg: sum
        expr: population
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: projected_scenarios
        agg: count_distinct
        expr: scenario
      - name: projected_dependants
        agg: sum
        expr: case when age_from < 15 or age_from >= 65 then population end
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: projected_working_age
        agg: sum
        expr: case when age_from between 15 and 64 then population end
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: projected_working_age_bounds
        agg: count_distinct
        expr: case when age_from in (15, 65) then age_from end
        non_additive_dimension: {name: year_end, window_choice: max}

  - name: wide_household
    model: ref('wide_household')
    primary_entity: wide_household_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: scenario, type: foreign}
      - {name: zone, type: foreign, expr: zone_code}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
    measures:
      - name: households_of_scenarios
        agg: sum
        expr: households
        non_additive_dimension: {name: year_end, window_choice: max}
      - name: household_scenarios
        agg: count_distinct
        expr: scenario

  - name: wide_migration_rate
    model: ref('wide_migration_rate')
    primary_entity: wide_migration_rate_row
    defaults: {agg_time_dimension: year_end}
    entities:
      - {name: zone, type: foreign, expr: zone_code}
    dimensions:
      - {name: year_end, type: time, expr: 'make_date(year, 12, 31)', type_params: {time_granularity: year}}
    measures:
      - name: person_years
        agg: sum
        expr: person_years
      - name: in_moves_of_rates
        agg: sum
        expr: in_flow
      - name: out_moves_of_rates
        agg: sum
        expr: out_flow
