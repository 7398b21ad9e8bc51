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
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, description: "{{ doc('residence_zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: years, description: "{{ doc('years') }}"}
      - {name: years_exponential, description: "{{ doc('years_exponential') }}"}
      - {name: form, description: "{{ doc('fct_life_expectancy__form') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_life_expectancy_by_residence
    description: >-
      One row per year, sex, age, zone lived in at that age and zone to be lived in: years still to be lived
      there.
    data_tests:
      - non_negative: {arguments: {columns: [years]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: residence_zone_code, description: "{{ doc('residence_zone_code') }}"}
      - {name: years, description: "{{ doc('years') }}"}
      - {name: transfers, description: "{{ doc('transfers') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_life_history
    description: >-
      One row per year, sex, zone of birth, zone of residence and age: what becomes of one birth. Deaths are
      filed under the zone at the start of the age.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, description: "{{ doc('residence_zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: survivors, description: "{{ doc('survivors') }}"}
      - {name: chance_of_dying, description: "{{ doc('chance_of_dying') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_lifetime
    description: >-
      One row per year, sex, zone of birth and zone of residence: years, death, children and moves over a
      whole life. One-year data overstate time away from the birthplace by 60-80%.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: birth_zone_code, description: "{{ doc('birth_zone_code') }}"}
      - {name: residence_zone_code, description: "{{ doc('residence_zone_code') }}"}
      - {name: years, description: "{{ doc('years') }}"}
      - {name: chance_of_dying, description: "{{ doc('chance_of_dying') }}"}
      - {name: net_reproduction, description: "{{ doc('net_reproduction') }}"}
      - {name: net_migraproduction, description: "{{ doc('net_migraproduction') }}"}
      - {name: years_allocation, description: "{{ doc('years_allocation') }}"}
      - {name: reproduction_allocation, description: "{{ doc('reproduction_allocation') }}"}
      - {name: migraproduction_allocation, description: "{{ doc('migraproduction_allocation') }}"}
      - {name: births_to_natives, description: "{{ doc('births_to_natives') }}"}
      - {name: corrected_years, description: "{{ doc('corrected_years') }}"}
      - {name: corrected_chance_of_dying, description: "{{ doc('corrected_chance_of_dying') }}"}
      - {name: return_move_correction, description: "{{ doc('return_move_correction') }}"}
      - {name: birthplace_share, description: "{{ doc('birthplace_share') }}"}

  - name: fct_lifetime_summary
    description: >-
      One row per year, sex, zone and measure: the multiregional value for those born there, beside the
      single-region one.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: measure_name, description: "{{ doc('measure_name') }}"}
      - {name: multiregional_value, description: "{{ doc('multiregional_value') }}"}
      - {name: single_region_value, description: "{{ doc('single_region_value') }}"}
      - {name: regression_slope, description: "{{ doc('regression_slope') }}"}

  - name: fct_stable_population
    description: >-
      One row per year, zone, age group and sex: the shares and growth that the year's rates would lead to in
      the end.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: national_share_pct, description: "{{ doc('national_share_pct') }}"}
      - {name: growth_rate_per_1000, description: "{{ doc('growth_rate_per_1000') }}"}

  - name: fct_single_life_table
    description: >-
      One row per year, zone, sex and age group: its rates and life table, as if no one migrated.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: death_rate, description: "{{ doc('death_rate') }}"}
      - {name: fertility_rate, description: "{{ doc('fertility_rate') }}"}
      - {name: survivors, description: "{{ doc('survivors') }}"}
      - {name: years, description: "{{ doc('years') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_vital_measure
    description: >-
      One row per year, zone, sex and measure of mortality, fertility or age structure. Fertility is per
      woman, or per person if there are no sexes; it counts girls alone if the study has only females.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: measure_name, description: "{{ doc('measure_name') }}"}
      - {name: value, description: "{{ doc('value') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_vital_variation
    description: >-
      One row per year, sex and measure: its spread across zones.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: measure_name, description: "{{ doc('measure_name') }}"}
      - {name: mean_value, description: "{{ doc('mean_value') }}"}
      - {name: max_over_min, description: "{{ doc('max_over_min') }}"}
      - {name: coefficient_of_variation, description: "{{ doc('coefficient_of_variation') }}"}
      - {name: rank_correlation, description: "{{ doc('rank_correlation') }}"}
      - {name: trend_per_year, description: "{{ doc('trend_per_year') }}"}
