models:
  - name: fct_census_comparison
    description: >-
      One row per year, register, census, dimension and member, over the zones and ages that both cover. Each
      dimension repeats the total, so filter to one.
    data_tests:
      - unique_grain: {arguments: {columns: [year, register_source_id, census_source_id, dimension, origin_code, destination_code, age_group, sex]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: register_source_id, data_type: integer, description: "{{ doc('register_source_id') }}"}
      - {name: census_source_id, data_type: integer, description: "{{ doc('census_source_id') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: moves, data_type: double, description: "{{ doc('moves') }}"}
      - {name: transitions, data_type: double, description: "{{ doc('transitions') }}"}
      - {name: moves_per_transition, data_type: double, description: "{{ doc('moves_per_transition') }}"}

  - name: fct_census_similarity
    description: >-
      One row per year, register, census and dimension: how alike their structures are.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: register_source_id, data_type: integer, description: "{{ doc('register_source_id') }}"}
      - {name: census_source_id, data_type: integer, description: "{{ doc('census_source_id') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: cell_count, data_type: bigint, description: "{{ doc('cell_count') }}"}
      - {name: correlation, data_type: double, description: "{{ doc('correlation') }}"}
      - {name: dissimilarity_pct, data_type: double, description: "{{ doc('dissimilarity_pct') }}"}

  - name: fct_level_break
    description: >-
      One row per year in which the first control passes from one source to another. Forecasts do not read a
      break as a trend.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: previous_year, data_type: integer, description: "{{ doc('previous_year') }}"}
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: previous_source_id, data_type: integer, description: "{{ doc('previous_source_id') }}"}
      - {name: change_pct, data_type: double, description: "{{ doc('change_pct') }}"}
      - {name: usual_change_pct, data_type: double, description: "{{ doc('usual_change_pct') }}"}
      - {name: is_break, data_type: boolean, description: "{{ doc('is_break') }}"}

  - name: fct_infant_migrant
    description: >-
      One row per census source, year and whichever of origin, destination, sex and group it has: estimated
      migrants born in the period, whom it misses. They are not in fct_flow.
    data_tests:
      - non_negative: {arguments: {columns: [infant_migrants]}}
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: infant_migrants, data_type: double, description: "{{ doc('infant_migrants') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_transition_outflow
    description: >-
      One row per register year, origin and age group: the out-migrants that a census would have counted, from
      the nearest census's rates.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, age_group]}}
      - non_negative: {arguments: {columns: [transitions]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: census_source_id, data_type: integer, description: "{{ doc('census_source_id') }}"}
      - {name: census_year, data_type: integer, description: "{{ doc('census_year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: transitions, data_type: double, description: "{{ doc('transitions') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_transition_flow
    description: >-
      One row per register year, corridor and age group: fct_transition_outflow shared among destinations as
      the register's moves are.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: transitions, data_type: double, description: "{{ doc('transitions') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
