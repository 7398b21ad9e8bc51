models:
  - name: fct_life_expectancy
    description: >-
      One row per year, sex, zone of birth, zone of residence and age: years still to be lived there, from the
      multiregional life table of a closed system. It is for the projection's base year and the latest year
      with deaths; in a large study, for ages 0 and 65.
    data_tests:
      - unique_grain: {arguments: {columns: [year, sex, birth_zone_code, residence_zone_code, age_group]}}
      - non_negative: {arguments: {columns: [years]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, data_type: varchar, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, data_type: varchar, description: "{{ doc('residence_zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: years, data_type: double, description: "{{ doc('years') }}"}
      - {name: years_exponential, data_type: double, description: "{{ doc('years_exponential') }}"}
      - {name: form, data_type: varchar, description: "{{ doc('fct_life_expectancy__form') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_life_expectancy_by_residence
    description: >-
      One row per year, sex, age, zone lived in at that age and zone to be lived in: years still to be lived
      there.
    data_tests:
      - non_negative: {arguments: {columns: [years]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: residence_zone_code, data_type: varchar, description: "{{ doc('residence_zone_code') }}"}
      - {name: years, data_type: double, description: "{{ doc('years') }}"}
      - {name: transfers, data_type: double, description: "{{ doc('transfers') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_life_history
    description: >-
      One row per year, sex, zone of birth, zone of residence and age: what becomes of one birth. Deaths are
      filed under the zone at the start of the age.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, data_type: varchar, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, data_type: varchar, description: "{{ doc('residence_zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: survivors, data_type: double, description: "{{ doc('survivors') }}"}
      - {name: chance_of_dying, data_type: double, description: "{{ doc('chance_of_dying') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_lifetime
    description: >-
      One row per year, sex, zone of birth and zone of residence: years, death, children and moves over a
      whole life. One-year data overstate time away from the birthplace by 60-80%.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, data_type: varchar, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, data_type: varchar, description: "{{ doc('residence_zone_code') }}"}
      - {name: years, data_type: double, description: "{{ doc('years') }}"}
      - {name: chance_of_dying, data_type: double, description: "{{ doc('chance_of_dying') }}"}
      - {name: net_reproduction, data_type: double, description: "{{ doc('net_reproduction') }}"}
      - {name: net_migraproduction, data_type: double, description: "{{ doc('net_migraproduction') }}"}
      - {name: years_allocation, data_type: double, description: "{{ doc('years_allocation') }}"}
      - {name: reproduction_allocation, data_type: double, description: "{{ doc('reproduction_allocation') }}"}
      - {name: migraproduction_allocation, data_type: double, description: "{{ doc('migraproduction_allocation') }}"}
      - {name: births_to_natives, data_type: double, description: "{{ doc('births_to_natives') }}"}
      - {name: corrected_years, data_type: double, description: "{{ doc('corrected_years') }}"}
      - {name: corrected_chance_of_dying, data_type: double, description: "{{ doc('corrected_chance_of_dying') }}"}
      - {name: return_move_correction, data_type: varchar, description: "{{ doc('return_move_correction') }}"}
      - {name: birthplace_share, data_type: double, description: "{{ doc('birthplace_share') }}"}

  - name: fct_lifetime_summary
    description: >-
      One row per year, sex, zone and measure: the multiregional value for those born there, beside the
      single-region one.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: measure_name, data_type: varchar, description: "{{ doc('measure_name') }}"}
      - {name: multiregional_value, data_type: double, description: "{{ doc('multiregional_value') }}"}
      - {name: single_region_value, data_type: double, description: "{{ doc('single_region_value') }}"}
      - {name: regression_slope, data_type: double, description: "{{ doc('regression_slope') }}"}

  - name: fct_stable_population
    description: >-
      One row per year, zone, age group and sex: the shares and growth that the year's rates would lead to in
      the end.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: national_share_pct, data_type: double, description: "{{ doc('national_share_pct') }}"}
      - {name: growth_rate_per_1000, data_type: double, description: "{{ doc('growth_rate_per_1000') }}"}

  - name: fct_single_life_table
    description: >-
      One row per year, zone, sex and age group: its rates and life table, as if no one migrated.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: death_rate, data_type: double, description: "{{ doc('death_rate') }}"}
      - {name: fertility_rate, data_type: double, description: "{{ doc('fertility_rate') }}"}
      - {name: survivors, data_type: double, description: "{{ doc('survivors') }}"}
      - {name: years, data_type: double, description: "{{ doc('years') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_vital_measure
    description: >-
      One row per year, zone, sex and measure of mortality, fertility or age structure. Fertility is per
      woman, or per person if there are no sexes; it counts girls alone if the study has only females.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: measure_name, data_type: varchar, description: "{{ doc('measure_name') }}"}
      - {name: value, data_type: double, description: "{{ doc('value') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_vital_variation
    description: >-
      One row per year, sex and measure: its spread across zones.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: measure_name, data_type: varchar, description: "{{ doc('measure_name') }}"}
      - {name: mean_value, data_type: double, description: "{{ doc('mean_value') }}"}
      - {name: max_over_min, data_type: double, description: "{{ doc('max_over_min') }}"}
      - {name: coefficient_of_variation, data_type: double, description: "{{ doc('coefficient_of_variation') }}"}
      - {name: rank_correlation, data_type: double, description: "{{ doc('rank_correlation') }}"}
      - {name: trend_per_year, data_type: double, description: "{{ doc('trend_per_year') }}"}
