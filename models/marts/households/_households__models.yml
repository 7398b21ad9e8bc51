models:
  - name: fct_household_projection
    description: >-
      One row per scenario, year and zone. These follow from the projected people and past rates of forming
      households, and are no measure of housing need.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code]}}
      - non_negative: {arguments: {columns: [households, household_population, communal_population]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: household_population, data_type: double, description: "{{ doc('household_population') }}"}
      - {name: communal_population, data_type: double, description: "{{ doc('communal_population') }}"}
      - {name: household_size, data_type: double, description: "{{ doc('household_size') }}"}
      - {name: dwellings_needed, data_type: double, description: "{{ doc('dwellings_needed') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rests_on, data_type: varchar, description: "{{ doc('rests_on') }}"}
      - {name: communal_75_plus, data_type: double, description: "{{ doc('communal_75_plus') }}"}

  - name: fct_scenario_effect
    description: >-
      One row per scenario but the principal, year and zone: what the scenario changes, and so which zones give the
      people that others gain.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: population_difference, data_type: double, description: "{{ doc('population_difference') }}"}
      - {name: households_difference, data_type: double, description: "{{ doc('households_difference') }}"}
      - {name: net_flow_difference, data_type: double, description: "{{ doc('net_flow_difference') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_derived_projection
    description: >-
      One row per scenario, derived forecast, year and zone, from sources of kind `rates`. People whom no row covers
      count for nothing, and a zone with no rate has no row.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, name, year, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: name, data_type: varchar, description: "{{ doc('name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: value, data_type: double, description: "{{ doc('derived__value') }}"}
      - {name: is_pro_rata, data_type: boolean, description: "{{ doc('is_pro_rata') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_household_rate
    description: >-
      One row per year, zone, age group and sex, from the base year until the rates stop changing. Those of the last
      year hold from then on.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: representative_rate, data_type: double, description: "{{ doc('representative_rate') }}"}
      - {name: communal_count, data_type: double, description: "{{ doc('communal_count') }}"}
      - {name: communal_share, data_type: double, description: "{{ doc('communal_share') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_occupancy
    description: >-
      One row per zone: how its households compare with its dwellings.
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: households_per_dwelling, data_type: double, description: "{{ doc('households_per_dwelling') }}"}
      - {name: empty_pct, data_type: double, description: "{{ doc('empty_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: has_own_total, data_type: boolean, description: "{{ doc('has_own_total') }}"}
      - {name: has_own_ages, data_type: boolean, description: "{{ doc('has_own_ages') }}"}
      - {name: has_own_stock, data_type: boolean, description: "{{ doc('has_own_stock') }}"}
      - {name: has_own_communal, data_type: boolean, description: "{{ doc('has_own_communal') }}"}

  - name: fct_dwelling_stock
    description: >-
      One row per year and zone: the stock, past or planned, on a line between the years that are given. Past the
      last population it is `assumed`.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: dwellings, data_type: double, description: "{{ doc('dwellings') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_household_type_projection
    description: >-
      One row per scenario, year, zone, type of household and age group of its reference person, in five-year groups
      or wider. They add up to fct_household_projection.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code, household_type, age_group]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: household_type, data_type: varchar, description: "{{ doc('household_type') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_household_type_share
    description: >-
      One row per year, zone, age group, sex and type of household, from the base year until the shares stop changing.
      Those of the last year hold from then on.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex, household_type]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: household_type, data_type: varchar, description: "{{ doc('household_type') }}"}
      - {name: share, data_type: double, description: "{{ doc('fct_household_type_share__share') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_counted_household_rate
    description: >-
      One row per past year with a count of households, zone, age group and sex: the rates that `formation` can return
      to.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: representative_rate, data_type: double, description: "{{ doc('representative_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_reference_household
    description: >-
      One row per other body's projection, year, zone and way of getting its households: as it gives them, or by our
      rates from its people. Filter to one name and one way.
    data_tests:
      - unique_grain: {arguments: {columns: [name, year, zone_code, is_worked_out]}}
    columns:
      - {name: name, data_type: varchar, description: "{{ doc('fct_reference_household__name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: is_worked_out, data_type: boolean, description: "{{ doc('is_worked_out') }}"}
      - {name: households, data_type: double, description: "{{ doc('households') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_derived_rate
    description: >-
      One row per source of kind `rates`, projected year, zone, age group, sex and ethnic group: the rate that
      fct_derived_projection applies. Rows with no zone serve every zone that has none of its own.
    data_tests:
      - unique_grain: {arguments: {columns: [name, year, zone_code, age_group, sex, ethnic_group]}}
    columns:
      - {name: name, data_type: varchar, description: "{{ doc('name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: rate, data_type: double, description: "{{ doc('derived__rate') }}"}
