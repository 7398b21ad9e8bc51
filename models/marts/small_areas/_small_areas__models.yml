models:
  - name: fct_small_area_projection
    description: >-
      One row per scenario, year, small area, age group and sex. A zone's areas add up to it.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, area_code, age_group, sex]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_small_area_total
    description: >-
      One row per scenario, year and small area. The principal scenario has an 80% interval, if there are back-tests.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, area_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: site_population, data_type: double, description: "{{ doc('site_population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_small_area_household
    description: >-
      One row per scenario, year and small area. A zone's areas add up to its households and the dwellings that they
      need.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, area_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: dwellings, data_type: double, description: "{{ doc('small_area__dwellings') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_small_area_derived
    description: >-
      As fct_derived_projection, by small area, at the zone's rates.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, name, year, area_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: name, data_type: varchar, description: "{{ doc('name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: value, data_type: double, description: "{{ doc('derived__value') }}"}
      - {name: is_pro_rata, data_type: boolean, description: "{{ doc('is_pro_rata') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_small_area_backtest
    description: >-
      One row per method, base year and later year: the error of dividing the true zones, over areas of 100 people or
      more in every count.
    data_tests:
      - unique_grain: {arguments: {columns: [method, base_year, year]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('small_area__method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_count, data_type: integer, description: "{{ doc('small_area__area_count') }}"}
      - {name: area_error_pct, data_type: double, description: "{{ doc('small_area__area_error_pct') }}"}
      - {name: age_error_pct, data_type: double, description: "{{ doc('small_area__age_error_pct') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('small_area__coverage_pct') }}"}

  - name: fct_small_area_count
    description: >-
      One row per kind, year, small area, and age group and sex as published, on the study's small areas. It is not
      scaled to the zone.
    data_tests:
      - unique_grain: {arguments: {columns: [kind, year, area_code, age_group, sex]}}
    columns:
      - {name: kind, data_type: varchar, description: "{{ doc('kind') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: count, data_type: double, description: "{{ doc('small_area__count') }}"}
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_site_profile
    description: >-
      One row per zone, age group and sex: those who move into a site's new homes.
    data_tests:
      - unique_grain: {arguments: {columns: [zone_code, age_group, sex]}}
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: share, data_type: double, description: "{{ doc('site__share') }}"}
      - {name: rests_on, data_type: varchar, description: "{{ doc('site__rests_on') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_small_area_method
    description: >-
      One row per zone that is divided: what its small areas' projection rests on.
    data_tests:
      - unique_grain: {arguments: {columns: [zone_code]}}
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: counted_in, data_type: integer, description: "{{ doc('counted_in') }}"}
      - {name: cohort_step, data_type: integer, description: "{{ doc('cohort_step') }}"}
      - {name: total_weight, data_type: double, description: "{{ doc('total_weight') }}"}

  - name: factor_small_area_people
    description: >-
      The figures of fct_small_area_projection, under numbers in place of labels. Past `max_stored_cells`, that is a
      view of this.
    columns:
      - {name: row_id, data_type: integer, description: "{{ doc('row_id') }}"}
      - {name: place, data_type: integer, description: "{{ doc('place') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}

  - name: factor_small_area
    description: >-
      One row per scenario, year and small area, with its number there.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, area_code]}}
    columns:
      - {name: row_id, data_type: integer, description: "{{ doc('row_id') }}"}
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: area_code, data_type: varchar, description: "{{ doc('small_area_code') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}

  - name: factor_small_area_cell
    description: >-
      One row per age group and sex, with its number there.
    data_tests:
      - unique_grain: {arguments: {columns: [place]}}
    columns:
      - {name: place, data_type: integer, description: "{{ doc('place') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
