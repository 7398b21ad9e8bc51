models:
  - name: fct_account
    description: >-
      One row per period, initial state and zone, and final state and zone: transition accounts. 'overseas'
      stands for immigration and emigration. A cell that a source suppressed is null.
    data_tests:
      - unique_grain: {arguments: {columns: [year, initial_state, origin_code, final_state, destination_code]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: initial_state, data_type: varchar, description: "{{ doc('initial_state') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: final_state, data_type: varchar, description: "{{ doc('final_state') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: persons, data_type: double, description: "{{ doc('persons') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_relocation_probability
    description: >-
      One row per period, origin and destination, staying included: where survivors are at its end.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: probability, data_type: double, description: "{{ doc('probability') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_account_migrant
    description: >-
      One row per period, zone and stream: the surviving migrants of fct_account (Rees 1979, Tables 11 and
      12).
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: stream, data_type: varchar, description: "{{ doc('stream') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_cohort_component
    description: >-
      One row per period, zone, cohort and sex: components of change. A cohort is named by its age at the end
      of the period, which is as long as an age group is wide. Events by age are shared between cohorts, and
      so are estimates.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex]}}
    columns:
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
      - {name: unexplained_change, data_type: double, description: "{{ doc('unexplained_change') }}"}
      - {name: final_population, data_type: double, description: "{{ doc('final_population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_zone_component
    description: >-
      One row per period with births and zone: components of change, their annual rates and a balance class.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: initial_population, data_type: double, description: "{{ doc('initial_population') }}"}
      - {name: births, data_type: double, description: "{{ doc('births') }}"}
      - {name: deaths, data_type: double, description: "{{ doc('deaths') }}"}
      - {name: net_internal, data_type: double, description: "{{ doc('net_internal') }}"}
      - {name: net_external, data_type: double, description: "{{ doc('net_external') }}"}
      - {name: unexplained_change, data_type: double, description: "{{ doc('unexplained_change') }}"}
      - {name: final_population, data_type: double, description: "{{ doc('final_population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: person_years, data_type: double, description: "{{ doc('person_years') }}"}
      - {name: growth_rate_per_1000, data_type: double, description: "{{ doc('growth_rate_per_1000') }}"}
      - {name: birth_rate_per_1000, data_type: double, description: "{{ doc('birth_rate_per_1000') }}"}
      - {name: death_rate_per_1000, data_type: double, description: "{{ doc('death_rate_per_1000') }}"}
      - {name: natural_rate_per_1000, data_type: double, description: "{{ doc('natural_rate_per_1000') }}"}
      - {name: internal_rate_per_1000, data_type: double, description: "{{ doc('internal_rate_per_1000') }}"}
      - {name: external_rate_per_1000, data_type: double, description: "{{ doc('external_rate_per_1000') }}"}
      - {name: growth_per_1000_initial, data_type: double, description: "{{ doc('growth_per_1000_initial') }}"}
      - {name: balance_class, data_type: varchar, description: "{{ doc('balance_class') }}"}

  - name: fct_component_correlation
    description: >-
      One row per period and pair of components: the correlation of their rates across zones.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: component_name, data_type: varchar, description: "{{ doc('component_name') }}"}
      - {name: other_component_name, data_type: varchar, description: "{{ doc('other_component_name') }}"}
      - {name: correlation, data_type: double, description: "{{ doc('correlation') }}"}

  - name: fct_population_history
    description: >-
      One row per year and zone with a population: its share, growth and peaks.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: national_share_pct, data_type: double, description: "{{ doc('national_share_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: growth_rate_per_1000, data_type: double, description: "{{ doc('growth_rate_per_1000') }}"}
      - {name: peak_population_year, data_type: integer, description: "{{ doc('peak_population_year') }}"}
      - {name: peak_share_year, data_type: integer, description: "{{ doc('peak_share_year') }}"}

  - name: fct_shift_share
    description: >-
      One row per period, zone and cohort: each component against what national rates would give, and the type
      A to H of Rees, Stillwell and Boden (1987).
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: population_at_risk, data_type: double, description: "{{ doc('population_at_risk') }}"}
      - {name: deaths, data_type: double, description: "{{ doc('deaths') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: emigration, data_type: double, description: "{{ doc('emigration') }}"}
      - {name: immigration, data_type: double, description: "{{ doc('immigration') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: deaths_shift, data_type: double, description: "{{ doc('deaths_shift') }}"}
      - {name: deaths_standardised, data_type: double, description: "{{ doc('deaths_standardised') }}"}
      - {name: out_flow_shift, data_type: double, description: "{{ doc('out_flow_shift') }}"}
      - {name: out_flow_standardised, data_type: double, description: "{{ doc('out_flow_standardised') }}"}
      - {name: in_flow_shift, data_type: double, description: "{{ doc('in_flow_shift') }}"}
      - {name: in_flow_standardised, data_type: double, description: "{{ doc('in_flow_standardised') }}"}
      - {name: emigration_shift, data_type: double, description: "{{ doc('emigration_shift') }}"}
      - {name: emigration_standardised, data_type: double, description: "{{ doc('emigration_standardised') }}"}
      - {name: immigration_shift, data_type: double, description: "{{ doc('immigration_shift') }}"}
      - {name: immigration_standardised, data_type: double, description: "{{ doc('immigration_standardised') }}"}
      - {name: net_internal_shift, data_type: double, description: "{{ doc('net_internal_shift') }}"}
      - {name: net_external_shift, data_type: double, description: "{{ doc('net_external_shift') }}"}
      - {name: deaths_shift_pct, data_type: double, description: "{{ doc('deaths_shift_pct') }}"}
      - {name: net_internal_shift_pct, data_type: double, description: "{{ doc('net_internal_shift_pct') }}"}
      - {name: net_external_shift_pct, data_type: double, description: "{{ doc('net_external_shift_pct') }}"}
      - {name: shift_type, data_type: varchar, description: "{{ doc('shift_type') }}"}

  - name: fct_ageing_in_place
    description: >-
      One row per scenario, period, zone and threshold age: the account of everyone that old or older. The
      scenario 'observed' is the past. Thresholds overlap, so filter to one.
    columns:
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: threshold_age, data_type: integer, description: "{{ doc('threshold_age') }}"}
      - {name: initial_population, data_type: double, description: "{{ doc('initial_population') }}"}
      - {name: birthdays, data_type: double, description: "{{ doc('birthdays') }}"}
      - {name: deaths, data_type: double, description: "{{ doc('deaths') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: immigration, data_type: double, description: "{{ doc('immigration') }}"}
      - {name: emigration, data_type: double, description: "{{ doc('emigration') }}"}
      - {name: unexplained_change, data_type: double, description: "{{ doc('unexplained_change') }}"}
      - {name: final_population, data_type: double, description: "{{ doc('final_population') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: natural_increase, data_type: double, description: "{{ doc('natural_increase') }}"}
      - {name: person_years, data_type: double, description: "{{ doc('person_years') }}"}
      - {name: natural_rate_per_1000, data_type: double, description: "{{ doc('natural_rate_per_1000') }}"}
      - {name: internal_rate_per_1000, data_type: double, description: "{{ doc('internal_rate_per_1000') }}"}
      - {name: external_rate_per_1000, data_type: double, description: "{{ doc('external_rate_per_1000') }}"}
