models:
  - name: fct_schedule
    description: >-
      One row per year, zone, direction, sex and age group with people at risk: the rate and its fitted
      Rogers-Castro curve. Where basis is estimated, the 'observed' rate is of estimated flows and the bands
      are too narrow.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, direction, sex, age_group]}}
      - non_negative: {arguments: {columns: [observed_rate, fitted_rate]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: migrants, data_type: double, description: "{{ doc('migrants') }}"}
      - {name: exposure, data_type: double, description: "{{ doc('exposure') }}"}
      - {name: observed_rate, data_type: double, description: "{{ doc('observed_rate') }}"}
      - {name: fitted_rate, data_type: double, description: "{{ doc('fitted_rate') }}"}
      - {name: fitted_rate_lower, data_type: double, description: "{{ doc('fitted_rate_lower') }}"}
      - {name: fitted_rate_upper, data_type: double, description: "{{ doc('fitted_rate_upper') }}"}
      - {name: smoothed_rate, data_type: double, description: "{{ doc('smoothed_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_ethnic_schedule
    description: >-
      As fct_schedule, by ethnic group, for the latest year with a population by group.
    data_tests:
      - non_negative: {arguments: {columns: [observed_rate, fitted_rate]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: migrants, data_type: double, description: "{{ doc('migrants') }}"}
      - {name: exposure, data_type: double, description: "{{ doc('exposure') }}"}
      - {name: observed_rate, data_type: double, description: "{{ doc('observed_rate') }}"}
      - {name: fitted_rate, data_type: double, description: "{{ doc('fitted_rate') }}"}
      - {name: fitted_rate_lower, data_type: double, description: "{{ doc('fitted_rate_lower') }}"}
      - {name: fitted_rate_upper, data_type: double, description: "{{ doc('fitted_rate_upper') }}"}
      - {name: smoothed_rate, data_type: double, description: "{{ doc('smoothed_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_corridor_schedule
    description: >-
      As fct_schedule, for each of the 300 largest corridors in the latest year, both sexes together. The
      origin's people are at risk.
    data_tests:
      - non_negative: {arguments: {columns: [observed_rate, fitted_rate]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: migrants, data_type: double, description: "{{ doc('migrants') }}"}
      - {name: exposure, data_type: double, description: "{{ doc('exposure') }}"}
      - {name: observed_rate, data_type: double, description: "{{ doc('observed_rate') }}"}
      - {name: fitted_rate, data_type: double, description: "{{ doc('fitted_rate') }}"}
      - {name: fitted_rate_lower, data_type: double, description: "{{ doc('fitted_rate_lower') }}"}
      - {name: fitted_rate_upper, data_type: double, description: "{{ doc('fitted_rate_upper') }}"}
      - {name: smoothed_rate, data_type: double, description: "{{ doc('smoothed_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_corridor_age_profile
    description: >-
      One row per corridor in the latest year: its gross rate and mean ages, which need no fit.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: migrants, data_type: double, description: "{{ doc('migrants') }}"}
      - {name: observed_gmr, data_type: double, description: "{{ doc('observed_gmr') }}"}
      - {name: observed_mean_age, data_type: double, description: "{{ doc('observed_mean_age') }}"}
      - {name: migrants_mean_age, data_type: double, description: "{{ doc('migrants_mean_age') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_schedule_fit
    description: >-
      One row per fitted schedule of any scope: its form, status, quality and derived measures. A measure that
      a curve lacks is null.
    data_tests:
      - unique_grain: {arguments: {columns: [scope, year, zone_code, direction, sex, ethnic_group, destination_code]}}
    columns:
      - {name: scope, data_type: varchar, description: "{{ doc('fct_schedule_fit__scope') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: form, data_type: varchar, description: "{{ doc('form') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: migrants, data_type: double, description: "{{ doc('migrants') }}"}
      - {name: deviance, data_type: double, description: "{{ doc('deviance') }}"}
      - {name: dispersion, data_type: double, description: "{{ doc('dispersion') }}"}
      - {name: error_pct, data_type: double, description: "{{ doc('error_pct') }}"}
      - {name: gmr, data_type: double, description: "{{ doc('gmr') }}"}
      - {name: mean_age, data_type: double, description: "{{ doc('mean_age') }}"}
      - {name: low_point_age, data_type: double, description: "{{ doc('low_point_age') }}"}
      - {name: peak_age, data_type: double, description: "{{ doc('peak_age') }}"}
      - {name: peak_rate, data_type: double, description: "{{ doc('peak_rate') }}"}
      - {name: retirement_peak_age, data_type: double, description: "{{ doc('retirement_peak_age') }}"}
      - {name: jump_rate, data_type: double, description: "{{ doc('jump_rate') }}"}
      - {name: labour_shift_years, data_type: double, description: "{{ doc('labour_shift_years') }}"}
      - {name: parental_shift_years, data_type: double, description: "{{ doc('parental_shift_years') }}"}
      - {name: child_dependency, data_type: double, description: "{{ doc('child_dependency') }}"}
      - {name: labour_asymmetry, data_type: double, description: "{{ doc('labour_asymmetry') }}"}
      - {name: observed_gmr, data_type: double, description: "{{ doc('observed_gmr') }}"}
      - {name: observed_mean_age, data_type: double, description: "{{ doc('observed_mean_age') }}"}
      - {name: observed_low_point_age, data_type: double, description: "{{ doc('observed_low_point_age') }}"}
      - {name: observed_peak_age, data_type: double, description: "{{ doc('observed_peak_age') }}"}
      - {name: observed_peak_rate, data_type: double, description: "{{ doc('observed_peak_rate') }}"}
      - {name: observed_retirement_peak_age, data_type: double, description: "{{ doc('observed_retirement_peak_age') }}"}
      - {name: observed_jump_rate, data_type: double, description: "{{ doc('observed_jump_rate') }}"}
      - {name: observed_labour_shift_years, data_type: double, description: "{{ doc('observed_labour_shift_years') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_schedule_parameter
    description: >-
      One row per fitted schedule and parameter. The parameters trade off against each other, so compare
      measures rather than parameters.
    columns:
      - {name: scope, data_type: varchar, description: "{{ doc('fct_schedule_parameter__scope') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: parameter, data_type: varchar, description: "{{ doc('parameter') }}"}
      - {name: estimate, data_type: double, description: "{{ doc('estimate') }}"}
      - {name: standard_error, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_area_class
    description: >-
      One row per zone and direction in the latest year: its two classes and its own type. Class numbers mean
      nothing across directions or builds.
    data_tests:
      - unique_grain: {arguments: {columns: [direction, zone_code]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: parameter_class, data_type: integer, description: "{{ doc('parameter_class') }}"}
      - {name: cluster_class, data_type: integer, description: "{{ doc('cluster_class') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: peak_age, data_type: double, description: "{{ doc('peak_age') }}"}
      - {name: retirement_peak_age, data_type: double, description: "{{ doc('retirement_peak_age') }}"}
      - {name: peak_timing, data_type: varchar, description: "{{ doc('peak_timing') }}"}
      - {name: concentration, data_type: varchar, description: "{{ doc('concentration') }}"}
      - {name: has_retirement_peak, data_type: boolean, description: "{{ doc('has_retirement_peak') }}"}
      - {name: type_description, data_type: varchar, description: "{{ doc('type_description') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_class
    description: >-
      One row per direction, method and class: the type of the curve refitted to its pooled counts.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('fct_class__method') }}"}
      - {name: class_number, data_type: integer, description: "{{ doc('class_number') }}"}
      - {name: zone_count, data_type: integer, description: "{{ doc('zone_count') }}"}
      - {name: peak_age, data_type: double, description: "{{ doc('peak_age') }}"}
      - {name: retirement_peak_age, data_type: double, description: "{{ doc('retirement_peak_age') }}"}
      - {name: peak_timing, data_type: varchar, description: "{{ doc('peak_timing') }}"}
      - {name: concentration, data_type: varchar, description: "{{ doc('concentration') }}"}
      - {name: has_retirement_peak, data_type: boolean, description: "{{ doc('has_retirement_peak') }}"}
      - {name: type_description, data_type: varchar, description: "{{ doc('type_description') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_class_schedule
    description: >-
      One row per direction, method, class and age group: its pooled and refitted schedule.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('fct_class_schedule__method') }}"}
      - {name: class_number, data_type: integer, description: "{{ doc('class_number') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: standardised_rate, data_type: double, description: "{{ doc('standardised_rate') }}"}
      - {name: fitted_standardised_rate, data_type: double, description: "{{ doc('fitted_standardised_rate') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_class_crosstab
    description: >-
      One row per direction and pair of classes that share zones.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: parameter_class, data_type: integer, description: "{{ doc('parameter_class') }}"}
      - {name: cluster_class, data_type: integer, description: "{{ doc('cluster_class') }}"}
      - {name: zone_count, data_type: bigint, description: "{{ doc('zone_count') }}"}
      - {name: is_predominant, data_type: boolean, description: "{{ doc('is_predominant') }}"}

  - name: fct_class_distance
    description: >-
      One row per direction and pair of clusters: how far apart their centres are.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: class_number, data_type: integer, description: "{{ doc('class_number') }}"}
      - {name: other_class_number, data_type: integer, description: "{{ doc('other_class_number') }}"}
      - {name: squared_distance, data_type: double, description: "{{ doc('squared_distance') }}"}

  - name: fct_class_level
    description: >-
      One row per direction and number of clusters tried. The level chosen is the finest at which Beale's F
      jumps.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: class_count, data_type: integer, description: "{{ doc('class_count') }}"}
      - {name: beale_f, data_type: double, description: "{{ doc('beale_f') }}"}
      - {name: is_chosen, data_type: boolean, description: "{{ doc('is_chosen') }}"}
      - {name: agreement_at_other_ages, data_type: double, description: "{{ doc('agreement_at_other_ages') }}"}
