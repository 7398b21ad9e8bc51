models:
  - name: fct_projection_draw
    description: >-
      One row per scenario, simulated future, year, zone and five-year age group. Sum within a `draw` first, and then
      take quantiles over the draws. It is a view of very many rows, so filter it to a scenario and to the zones and
      years that you need.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: draw, data_type: integer, description: "{{ doc('draw') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('draw__basis') }}"}

  - name: fct_scenario_interval
    description: >-
      One row per scenario, year, zone and band of age: an 80% interval from the draws. The bands overlap, and 'all'
      is the total. Bounds never add up.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, age_group]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_projection_interval
    description: >-
      One row per year and zone: the principal scenario's totals in fct_scenario_interval. Bounds do not add over
      zones.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_projection_age_interval
    description: >-
      As fct_projection_interval, for the ages 0-14, 15-64 and 65+. Bounds do not add over ages or zones.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, age_group]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_grouping_interval
    description: >-
      As fct_scenario_interval, for each member of each grouping of zones. The grouping and member 'all' are every
      projected zone together.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, grouping_name, member, age_group]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_household_interval
    description: >-
      One row per scenario, year and zone: 80% intervals of households and the dwellings that they need. They show the
      uncertainty of the people alone, and not that of the rates of households.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: households_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: households_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: dwellings_needed, data_type: double, description: "{{ doc('dwellings_needed') }}"}
      - {name: dwellings_needed_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: dwellings_needed_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_derived_interval
    description: >-
      One row per row of fct_derived_projection: an 80% interval, which shows the uncertainty of the people alone.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, name, year, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: name, data_type: varchar, description: "{{ doc('name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: value, data_type: double, description: "{{ doc('interval__value') }}"}
      - {name: value_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: value_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_interval_basis
    description: >-
      One row per projected year: what its intervals rest on.
    data_tests:
      - unique_grain: {arguments: {columns: [year]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: draw_count, data_type: integer, description: "{{ doc('draw_count') }}"}
      - {name: base_count, data_type: integer, description: "{{ doc('base_count') }}"}
      - {name: longest_horizon, data_type: integer, description: "{{ doc('longest_horizon') }}"}
      - {name: is_assumed, data_type: boolean, description: "{{ doc('interval__is_assumed') }}"}
      - {name: is_past_tested, data_type: boolean, description: "{{ doc('is_past_tested') }}"}
      - {name: has_rebasing, data_type: boolean, description: "{{ doc('has_rebasing') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('fct_projection_interval__interval_basis') }}"}

  - name: fct_interval_record
    description: >-
      One row per back-test of the study's method, year scored, level and band of age: how 80% intervals did that the
      other base years had sized. They have no allowance for rebasing, since past populations are already revised.
    data_tests:
      - unique_grain: {arguments: {columns: [base_year, year, level, age_group]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: level, data_type: varchar, description: "{{ doc('interval__level') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('interval__coverage_pct') }}"}
      - {name: interval_score_pct, data_type: double, description: "{{ doc('interval_score_pct') }}"}
      - {name: sum_count, data_type: integer, description: "{{ doc('sum_count') }}"}

  - name: fct_error_size
    description: >-
      One row per kind of error in the draws, with its size. The manual's page on intervals has their units.
    data_tests:
      - unique_grain: {arguments: {columns: [error_name]}}
    columns:
      - {name: error_name, data_type: varchar, description: "{{ doc('error_name') }}"}
      - {name: level, data_type: varchar, description: "{{ doc('interval__level') }}"}
      - {name: size, data_type: double, description: "{{ doc('interval__size') }}"}
      - {name: usual_size, data_type: double, description: "{{ doc('usual_size') }}"}
      - {name: base_count, data_type: integer, description: "{{ doc('base_count') }}"}
      - {name: longest_horizon, data_type: integer, description: "{{ doc('longest_horizon') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: factor_draw_population
    description: >-
      One row per scenario, year, zone and five-year age group: the projection that fct_projection_draw is drawn
      around.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, age_group]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}

  - name: factor_draw_year
    description: >-
      One row per draw, year and age group: the nation's error, and the weights of the zones' own.
    columns:
      - {name: draw, data_type: integer, description: "{{ doc('draw') }}"}
      - {name: pair, data_type: integer, description: "{{ doc('pair') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: national_error, data_type: double, description: "{{ doc('national_error') }}"}
      - {name: path_weight, data_type: double, description: "{{ doc('path_weight') }}"}
      - {name: age_weight, data_type: double, description: "{{ doc('age_weight') }}"}
      - {name: base_weight, data_type: double, description: "{{ doc('base_weight') }}"}

  - name: factor_draw_path
    description: >-
      One row per zone, pair of draws and year: the error of its migration and its region's.
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: pair, data_type: integer, description: "{{ doc('pair') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: path_error, data_type: double, description: "{{ doc('path_error') }}"}

  - name: factor_draw_age
    description: >-
      One row per zone, pair of draws and age group: its lasting errors.
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: pair, data_type: integer, description: "{{ doc('pair') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_error, data_type: double, description: "{{ doc('age_error') }}"}
      - {name: base_error, data_type: double, description: "{{ doc('base_error') }}"}
