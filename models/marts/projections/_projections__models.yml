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
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_projection_component
    description: >-
      One row per scenario, step, zone, cohort and sex of a cohort-component projection. A cohort is named by
      its age at the end of the step.
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: initial_population, description: "{{ doc('initial_population') }}"}
      - {name: births, description: "{{ doc('births') }}"}
      - {name: deaths, description: "{{ doc('deaths') }}"}
      - {name: in_flow, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, description: "{{ doc('out_flow') }}"}
      - {name: immigration, description: "{{ doc('immigration') }}"}
      - {name: emigration, description: "{{ doc('emigration') }}"}
      - {name: correction, description: "{{ doc('correction') }}"}
      - {name: final_population, description: "{{ doc('final_population') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_projection_interval
    description: >-
      One row per year and zone: an 80% interval for the principal projection, as wide as its method's past
      errors. Zones share national shocks, so bounds do not add over them.
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: population_lower, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_projection_summary
    description: >-
      One row per scenario, method, year and zone: totals, dependency ratios and shares. The principal
      scenario is run by every method that the sources allow, so filter to one method.
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: child_dependency_pct, description: "{{ doc('child_dependency_pct') }}"}
      - {name: old_age_dependency_pct, description: "{{ doc('old_age_dependency_pct') }}"}
      - {name: national_share_pct, description: "{{ doc('national_share_pct') }}"}
      - {name: share_change_points, description: "{{ doc('share_change_points') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_projection_score
    description: >-
      One row per scenario, method and later year that the study has a population for: how wrong the
      projection was.
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_error_pct, description: "{{ doc('zone_error_pct') }}"}
      - {name: age_sex_error_pct, description: "{{ doc('age_sex_error_pct') }}"}
      - {name: national_error_pct, description: "{{ doc('national_error_pct') }}"}
      - {name: age_error_pct, description: "{{ doc('age_error_pct') }}"}
      - {name: zone_count, description: "{{ doc('zone_count') }}"}

  - name: fct_projection_correction
    description: >-
      One row per scenario, step, zone, cohort, sex and reason: the parts of `correction` in
      fct_projection_component.
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: reason, description: "{{ doc('correction__reason') }}"}
      - {name: people, description: "{{ doc('people') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_projection_age_interval
    description: >-
      As fct_projection_interval, for the ages 0-14, 15-64 and 65+. Bounds do not add over ages or zones.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, age_group]}}
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: population_lower, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_projection_backtest
    description: >-
      One row per method, earlier base year and year with a population to score against. Each run saw nothing
      later than its base year. Runs overlap in their years, so they are not independent.
    data_tests:
      - unique_grain: {arguments: {columns: [method, base_year, year]}}
    columns:
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_error_pct, description: "{{ doc('zone_error_pct') }}"}
      - {name: age_sex_error_pct, description: "{{ doc('age_sex_error_pct') }}"}
      - {name: national_error_pct, description: "{{ doc('national_error_pct') }}"}
      - {name: age_error_pct, description: "{{ doc('age_error_pct') }}"}
      - {name: zone_count, description: "{{ doc('zone_count') }}"}
      - {name: coverage_pct, description: "{{ doc('backtest__coverage_pct') }}"}

  - name: fct_reference_projection
    description: >-
      One row per name, year, zone, age group and sex of someone else's projection, in its own age groups. It
      is scored in fct_projection_score, with its name as the method.
    data_tests:
      - unique_grain: {arguments: {columns: [name, year, zone_code, age_group, sex]}}
    columns:
      - {name: name, description: "{{ doc('name') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_group_backtest
    description: >-
      One row per base year with ethnic groups and later year with them, for the study's own method. Each run saw
      nothing later than its base year.
    columns:
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: group_error_pct, description: "{{ doc('group_error_pct') }}"}
      - {name: no_change_error_pct, description: "{{ doc('no_change_error_pct') }}"}
