models:
  - name: fct_scenario_summary
    description: >-
      One row per scenario and zone, over the plan period: the table of scenarios. Stocks are those of its last year.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: from_year, data_type: integer, description: "{{ doc('planning__from_year') }}"}
      - {name: to_year, data_type: integer, description: "{{ doc('planning__to_year') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_change, data_type: double, description: "{{ doc('planning__population_change') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: households_change, data_type: double, description: "{{ doc('households_change') }}"}
      - {name: dwellings_per_year, data_type: double, description: "{{ doc('dwellings_per_year') }}"}
      - {name: jobs_supported, data_type: double, description: "{{ doc('jobs_supported') }}"}
      - {name: jobs_per_year, data_type: double, description: "{{ doc('jobs_per_year') }}"}
      - {name: net_migration_per_year, data_type: double, description: "{{ doc('net_migration_per_year') }}"}
      - {name: planned_per_year, data_type: double, description: "{{ doc('planned_per_year') }}"}
      - {name: plan_filled_pct, data_type: double, description: "{{ doc('plan_filled_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_housing_need
    description: >-
      One row per zone, projected year in the plan period and measure. The standard method is the same in every year.
      A scenario's figure is the homes that its households need, which may be fewer than its plan builds.
    data_tests:
      - unique_grain: {arguments: {columns: [zone_code, year, measure]}}
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('fct_housing_need__measure') }}"}
      - {name: dwellings_per_year, data_type: double, description: "{{ doc('dwellings_per_year') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rests_on, data_type: varchar, description: "{{ doc('fct_housing_need__rests_on') }}"}

  - name: fct_scenario_assumption
    description: >-
      One row per scenario, zone, projected year and assumption, as the mean of the step that ends then. Filter to one
      assumption.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, zone_code, year, assumption]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: assumption, data_type: varchar, description: "{{ doc('assumption') }}"}
      - {name: value, data_type: double, description: "{{ doc('fct_scenario_assumption__value') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('fct_scenario_assumption__unit') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
