models:
  - name: fct_projection_base
    description: >-
      One row per zone, age group, sex and ethnic group: the people that a projection starts from, on the ages
      that it runs on.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: published_age_group, data_type: varchar, description: "{{ doc('published_age_group') }}"}

  - name: fct_outside_population
    description: >-
      One row per year, age group and sex: the people of the external zones together, whose change the arrivals from
      them follow. It is empty if no source gives them. It is no projection of those zones.
    data_tests:
      - unique_grain: {arguments: {columns: [year, age_group, sex]}}
      - non_negative: {arguments: {columns: [population]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_projection_rate
    description: >-
      One row per component, zone, age group, sex and ethnic group: the rates of the principal scenario, before
      any change. Ages are those at the end of a step, but for `fertility` and `life_table_mortality`. For
      `fertility`, the age is the mother's and the sex is the child's. A component with no source is zero, and
      `assumed`.
    data_tests:
      - unique_grain: {arguments: {columns: [component, zone_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [rate]}}
    columns:
      - {name: component, data_type: varchar, description: "{{ doc('rates__component') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: rate, data_type: double, description: "{{ doc('rates__rate') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: rates_through, data_type: integer, description: "{{ doc('rates_through') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rate_years, data_type: varchar, description: "{{ doc('rate_years') }}"}

  - name: fct_scenario_rate
    description: >-
      As fct_projection_rate, for each other `rates_through` and `rate_years` that a scenario sets.
    columns:
      - {name: component, data_type: varchar, description: "{{ doc('rates__component') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: rate, data_type: double, description: "{{ doc('rates__rate') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: rates_through, data_type: integer, description: "{{ doc('rates_through') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rate_years, data_type: varchar, description: "{{ doc('rate_years') }}"}

  - name: fct_projection_corridor_rate
    description: >-
      One row per `rates_through`, `rate_years`, component, corridor, age group, sex and ethnic group: moves a year per person
      at the origin. A rate of zero has no row. Filter to one component. Past 50 zones there is one
      `corridor_weight` for all ages, which shares `out_migration` among destinations with their `attraction`.
    columns:
      - {name: component, data_type: varchar, description: "{{ doc('rates__component') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: rate, data_type: double, description: "{{ doc('rates__rate') }}"}
      - {name: rates_through, data_type: integer, description: "{{ doc('rates_through') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rate_years, data_type: varchar, description: "{{ doc('rate_years') }}"}

  - name: fct_special_population
    description: >-
      One row per year, zone, age group, sex and ethnic group: the people held apart from ageing and migration,
      in the base year and each later year that a source gives. Each count holds until the next.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_group_rule
    description: >-
      One row per row of `ethnic_mixing`, `ethnic_change` and `ethnic_mortality`. These are the study's own
      assumptions.
    columns:
      - {name: rule, data_type: varchar, description: "{{ doc('rule') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('rule__zone_code') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('rule__age_from') }}"}
      - {name: age_stop, data_type: integer, description: "{{ doc('rule__age_stop') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('rule__sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('rule__ethnic_group') }}"}
      - {name: other_group, data_type: varchar, description: "{{ doc('other_group') }}"}
      - {name: value, data_type: double, description: "{{ doc('rule__value') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
