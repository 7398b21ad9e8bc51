models:
  - name: wide_flow
    description: >-
      One row of fct_flow, with names in place of joins, for BI tools.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: origin_name, data_type: varchar, description: "{{ doc('origin_name') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: destination_name, data_type: varchar, description: "{{ doc('destination_name') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_zone_flow
    description: >-
      One row of fct_zone_flow, with names and coordinates in place of joins.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: lon, data_type: double, description: "{{ doc('lon') }}"}
      - {name: lat, data_type: double, description: "{{ doc('lat') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_population
    description: >-
      One row of fct_population, with names and coordinates in place of joins.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: lon, data_type: double, description: "{{ doc('lon') }}"}
      - {name: lat, data_type: double, description: "{{ doc('lat') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_projection
    description: >-
      One row of fct_population_projection, with names and coordinates in place of joins. Filter to one
      scenario.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: lon, data_type: double, description: "{{ doc('lon') }}"}
      - {name: lat, data_type: double, description: "{{ doc('lat') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_projection_total
    description: >-
      One row per scenario, year and zone: its projected people, with the principal scenario's 80% interval. The
      bounds do not add over zones.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_lower, data_type: double, description: "{{ doc('population_lower') }}"}
      - {name: population_upper, data_type: double, description: "{{ doc('population_upper') }}"}
      - {name: interval_basis, data_type: varchar, description: "{{ doc('interval_basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_household
    description: >-
      One row of fct_household_projection, with names and coordinates in place of joins. Filter to one scenario.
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
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: lon, data_type: double, description: "{{ doc('lon') }}"}
      - {name: lat, data_type: double, description: "{{ doc('lat') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_component
    description: >-
      One row of fct_projection_component, with names and net changes. Events add over zones, cohorts, sexes and
      steps. Filter to one scenario.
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
      - {name: natural_change, data_type: double, description: "{{ doc('wide__natural_change') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: net_overseas, data_type: double, description: "{{ doc('wide__net_overseas') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_past_component
    description: >-
      One row per past period, zone and component of change, where all of it is known. Filter to one component.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: component, data_type: varchar, description: "{{ doc('wide__component') }}"}
      - {name: people, data_type: double, description: "{{ doc('wide__people') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_partner_flow
    description: >-
      One row per year, zone and zone that it exchanges people with. Each flow is in two rows, as one zone's in_flow
      and the other's out_flow.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: partner_code, data_type: varchar, description: "{{ doc('partner_code') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: partner_name, data_type: varchar, description: "{{ doc('partner_name') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_fertility_rate
    description: >-
      One row per zone and age of mother: the base year's women, and the births that the principal scenario's starting
      rates give them. Both add up, and the rate of any sum is births over women.
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: women, data_type: double, description: "{{ doc('women') }}"}
      - {name: births, data_type: double, description: "{{ doc('wide__births') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_event_rate
    description: >-
      One row per zone, cohort and sex: the deaths and moves a year that the principal scenario's starting rates give
      the base population. Every column adds up, and the rate of any sum is its events over person_years. A cohort is
      named by its age at the end of a step.
    columns:
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: person_years, data_type: double, description: "{{ doc('wide__person_years') }}"}
      - {name: deaths, data_type: double, description: "{{ doc('wide__deaths') }}"}
      - {name: out_moves, data_type: double, description: "{{ doc('out_moves') }}"}
      - {name: departures, data_type: double, description: "{{ doc('departures') }}"}
      - {name: emigration, data_type: double, description: "{{ doc('wide__emigration') }}"}
      - {name: arrivals, data_type: double, description: "{{ doc('arrivals') }}"}
      - {name: immigration, data_type: double, description: "{{ doc('wide__immigration') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}

  - name: wide_migration_rate
    description: >-
      One row per past year and zone that has both moves and a population. Every column adds up, and the rate of any
      sum is its moves over person_years.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: person_years, data_type: double, description: "{{ doc('wide__person_years') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: zone_name, data_type: varchar, description: "{{ doc('zone_name') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
