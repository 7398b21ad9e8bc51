models:
  - name: fct_validation
    description: >-
      One row per hidden table, year, set of margins and method: how wrong the estimate was. Only the latest
      tables of a large study are tried.
    data_tests:
      - unique_grain: {arguments: {columns: [source_id, year, dimensions, margins_given, method]}}
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: dimensions, data_type: varchar, description: "{{ doc('dimensions') }}"}
      - {name: margins_given, data_type: varchar, description: "{{ doc('margins_given') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('fct_validation__method') }}"}
      - {name: is_known_truth, data_type: boolean, description: "{{ doc('is_known_truth') }}"}
      - {name: cell_count, data_type: bigint, description: "{{ doc('cell_count') }}"}
      - {name: misallocated_pct, data_type: double, description: "{{ doc('misallocated_pct') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('coverage_pct') }}"}

  - name: fct_validation_by_size
    description: >-
      One row of fct_validation per band of estimated flow.
    data_tests:
      - unique_grain: {arguments: {columns: [source_id, year, dimensions, margins_given, method, is_known_truth, size_from]}}
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: dimensions, data_type: varchar, description: "{{ doc('dimensions') }}"}
      - {name: margins_given, data_type: varchar, description: "{{ doc('margins_given') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('fct_validation_by_size__method') }}"}
      - {name: is_known_truth, data_type: boolean, description: "{{ doc('is_known_truth') }}"}
      - {name: size_from, data_type: double, description: "{{ doc('size_from') }}"}
      - {name: cell_count, data_type: integer, description: "{{ doc('cell_count') }}"}
      - {name: true_flow, data_type: double, description: "{{ doc('true_flow') }}"}
      - {name: absolute_error, data_type: double, description: "{{ doc('absolute_error') }}"}
      - {name: covered_count, data_type: integer, description: "{{ doc('covered_count') }}"}
      - {name: misallocated_pct, data_type: double, description: "{{ doc('misallocated_pct') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('coverage_pct') }}"}

  - name: fct_loglinear_model
    description: >-
      One row per source, year and hierarchical log-linear model of a table by corridor. With large counts
      every model fails on G2, so compare BIC and the share misallocated.
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: dimensions, data_type: varchar, description: "{{ doc('dimensions') }}"}
      - {name: model, data_type: varchar, description: "{{ doc('fct_loglinear_model__model') }}"}
      - {name: g2, data_type: double, description: "{{ doc('g2') }}"}
      - {name: degrees_of_freedom, data_type: integer, description: "{{ doc('degrees_of_freedom') }}"}
      - {name: bic, data_type: double, description: "{{ doc('bic') }}"}
      - {name: misallocated_pct, data_type: double, description: "{{ doc('misallocated_pct') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('fct_loglinear_model__status') }}"}

  - name: fct_model_flow
    description: >-
      One row per model of Raymer et al., year, corridor, and the sex and group that the model has, before the
      sex adjustment. Models are alternatives: never sum across them.
    data_tests:
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: model, data_type: varchar, description: "{{ doc('fct_model_flow__model') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_multiplicative_component
    description: >-
      One row per year, component and member. A flow is about overall x O x D x A x OD x OA x DA. Components
      by age are of estimated flows where fct_zone_flow's are.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: component, data_type: varchar, description: "{{ doc('component') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: multiplier, data_type: double, description: "{{ doc('multiplier') }}"}

  - name: fct_ethnic_trend
    description: >-
      One row per year and ethnic group: its flows, share and growth, after and before the sex adjustment.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: unadjusted_flow, data_type: double, description: "{{ doc('unadjusted_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: share_pct, data_type: double, description: "{{ doc('share_pct') }}"}
      - {name: growth_index, data_type: double, description: "{{ doc('growth_index') }}"}
      - {name: unadjusted_share_pct, data_type: double, description: "{{ doc('unadjusted_share_pct') }}"}
      - {name: unadjusted_growth_index, data_type: double, description: "{{ doc('unadjusted_growth_index') }}"}

  - name: fct_ethnic_corridor_trend
    description: >-
      One row per year, corridor and ethnic group: its flows, share of the corridor and growth.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: unadjusted_flow, data_type: double, description: "{{ doc('unadjusted_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: share_pct, data_type: double, description: "{{ doc('share_pct') }}"}
      - {name: growth_index, data_type: double, description: "{{ doc('growth_index') }}"}
      - {name: unadjusted_share_pct, data_type: double, description: "{{ doc('unadjusted_share_pct') }}"}
      - {name: unadjusted_growth_index, data_type: double, description: "{{ doc('unadjusted_growth_index') }}"}

  - name: fct_ethnic_age_trend
    description: >-
      One row per year, ethnic group, age group and sex: its flows, share of that age and sex, and growth.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: unadjusted_flow, data_type: double, description: "{{ doc('unadjusted_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: share_pct, data_type: double, description: "{{ doc('share_pct') }}"}
      - {name: growth_index, data_type: double, description: "{{ doc('growth_index') }}"}
      - {name: unadjusted_share_pct, data_type: double, description: "{{ doc('unadjusted_share_pct') }}"}
      - {name: unadjusted_growth_index, data_type: double, description: "{{ doc('unadjusted_growth_index') }}"}

  - name: fct_sex_adjustment
    description: >-
      One row per year and adjusted age group: the ratios of Table 2 of Raymer et al.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex_ratio, data_type: double, description: "{{ doc('sex_ratio') }}"}
      - {name: all_males_ratio, data_type: double, description: "{{ doc('all_males_ratio') }}"}
      - {name: both_sexes_ratio, data_type: double, description: "{{ doc('both_sexes_ratio') }}"}
