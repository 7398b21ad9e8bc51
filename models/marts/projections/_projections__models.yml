models:
  - name: fct_population_projection
    description: >-
      One row per scenario, year, zone, age group, sex and ethnic group, from the base year on, by the study's
      method. These are projections, not predictions. audit_adjustment says what they rest
      on.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [population]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_projection_component
    description: >-
      One row per scenario, step, zone, cohort and sex of a cohort-component projection. A cohort is named by
      its age at the end of the step.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: initial_population, data_type: double, description: "{{ doc('initial_population') }}"}
      - {name: births, data_type: double, description: "{{ doc('births') }}"}
      - {name: deaths, data_type: double, description: "{{ doc('deaths') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: immigration, data_type: double, description: "{{ doc('immigration') }}"}
      - {name: emigration, data_type: double, description: "{{ doc('emigration') }}"}
      - {name: correction, data_type: double, description: "{{ doc('correction') }}"}
      - {name: final_population, data_type: double, description: "{{ doc('final_population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_projection_summary
    description: >-
      One row per scenario, method, year and zone: totals, dependency ratios and shares. The principal
      scenario is run by every method that the sources allow, so filter to one method.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: child_dependency_pct, data_type: double, description: "{{ doc('child_dependency_pct') }}"}
      - {name: old_age_dependency_pct, data_type: double, description: "{{ doc('old_age_dependency_pct') }}"}
      - {name: national_share_pct, data_type: double, description: "{{ doc('national_share_pct') }}"}
      - {name: share_change_points, data_type: double, description: "{{ doc('share_change_points') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_projection_score
    description: >-
      One row per scenario, method and later year that the study has a population for: how wrong the
      projection was.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_error_pct, data_type: double, description: "{{ doc('zone_error_pct') }}"}
      - {name: age_sex_error_pct, data_type: double, description: "{{ doc('age_sex_error_pct') }}"}
      - {name: national_error_pct, data_type: double, description: "{{ doc('national_error_pct') }}"}
      - {name: age_error_pct, data_type: double, description: "{{ doc('age_error_pct') }}"}
      - {name: zone_count, data_type: bigint, description: "{{ doc('zone_count') }}"}

  - name: fct_projection_correction
    description: >-
      One row per scenario, step, zone, cohort, sex and reason: the parts of `correction` in
      fct_projection_component.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('correction__reason') }}"}
      - {name: people, data_type: double, description: "{{ doc('people') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_projection_backtest
    description: >-
      One row per method, earlier base year and year with a population to score against. Each run saw nothing
      later than its base year. Runs overlap in their years, so they are not independent.
    data_tests:
      - unique_grain: {arguments: {columns: [method, base_year, year]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_error_pct, data_type: double, description: "{{ doc('zone_error_pct') }}"}
      - {name: age_sex_error_pct, data_type: double, description: "{{ doc('age_sex_error_pct') }}"}
      - {name: national_error_pct, data_type: double, description: "{{ doc('national_error_pct') }}"}
      - {name: age_error_pct, data_type: double, description: "{{ doc('age_error_pct') }}"}
      - {name: zone_count, data_type: bigint, description: "{{ doc('zone_count') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('backtest__coverage_pct') }}"}

  - name: fct_reference_projection
    description: >-
      One row per name, year, zone, age group and sex of someone else's projection, in its own age groups. It
      is scored in fct_projection_score, with its name as the method.
    data_tests:
      - unique_grain: {arguments: {columns: [name, year, zone_code, age_group, sex]}}
    columns:
      - {name: name, data_type: varchar, description: "{{ doc('name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_group_backtest
    description: >-
      One row per base year with ethnic groups and later year with them, for the study's own method. Each run saw
      nothing later than its base year.
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: group_error_pct, data_type: double, description: "{{ doc('group_error_pct') }}"}
      - {name: no_change_error_pct, data_type: double, description: "{{ doc('no_change_error_pct') }}"}

  - name: fct_method_weight
    description: >-
      One row per run and weight of the method `recommended`: what it used, having learnt from the back-tests that had
      ended by its base year. The study's own projection is the one that is not a back-test.
    data_tests:
      - unique_grain: {arguments: {columns: [base_year, is_backtest, weight_name]}}
    columns:
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: is_backtest, data_type: boolean, description: "{{ doc('is_backtest') }}"}
      - {name: weight_name, data_type: varchar, description: "{{ doc('weight_name') }}"}
      - {name: weight, data_type: double, description: "{{ doc('method__weight') }}"}
      - {name: usual_weight, data_type: double, description: "{{ doc('usual_weight') }}"}
      - {name: periods_tested, data_type: double, description: "{{ doc('periods_tested') }}"}
