models:
  - name: fct_labour_projection
    description: >-
      One row per scenario, year and zone that has activity rates. These are the jobs that its people could fill, and
      no forecast of the jobs that there will be.
    data_tests:
      - unique_grain: {arguments: {columns: [scenario, year, zone_code]}}
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: labour_force, data_type: double, description: "{{ doc('labour_force') }}"}
      - {name: employed_residents, data_type: double, description: "{{ doc('employed_residents') }}"}
      - {name: jobs_supported, data_type: double, description: "{{ doc('jobs_supported') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_activity_rate
    description: >-
      One row per year, zone, age group and sex, from the base year until the rates stop changing. Ethnic groups are
      in the base year's proportions.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: activity_rate, data_type: double, description: "{{ doc('activity_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_labour_market
    description: >-
      One row per year and zone, from the base year until the figures stop changing: what turns a labour force into
      jobs.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: unemployment_rate, data_type: double, description: "{{ doc('unemployment_rate') }}"}
      - {name: commuting_ratio, data_type: double, description: "{{ doc('commuting_ratio') }}"}
      - {name: jobs_per_worker, data_type: double, description: "{{ doc('jobs_per_worker') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: rests_on, data_type: varchar, description: "{{ doc('labour__rests_on') }}"}
