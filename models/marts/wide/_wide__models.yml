models:
  - name: wide_flow
    description: >-
      One row of fct_flow, with names in place of joins, for BI tools.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: origin_name, description: "{{ doc('origin_name') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: destination_name, description: "{{ doc('destination_name') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}

  - name: wide_zone_flow
    description: >-
      One row of fct_zone_flow, with names and coordinates in place of joins.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, description: "{{ doc('zone_name') }}"}
      - {name: lon, description: "{{ doc('lon') }}"}
      - {name: lat, description: "{{ doc('lat') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: out_flow, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, description: "{{ doc('in_flow') }}"}
      - {name: net_flow, description: "{{ doc('net_flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}

  - name: wide_population
    description: >-
      One row of fct_population, with names and coordinates in place of joins.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, description: "{{ doc('zone_name') }}"}
      - {name: lon, description: "{{ doc('lon') }}"}
      - {name: lat, description: "{{ doc('lat') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}

  - name: wide_projection
    description: >-
      One row of fct_population_projection, with names and coordinates in place of joins. Filter to one
      scenario.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, description: "{{ doc('zone_name') }}"}
      - {name: lon, description: "{{ doc('lon') }}"}
      - {name: lat, description: "{{ doc('lat') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}
