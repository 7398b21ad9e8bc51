models:
  - name: fct_group_flow
    description: >-
      One row per year, grouping, group of zones, age group, sex and ethnic group. Flows between a group's own
      zones are in inside_flow, and not in its totals.
    data_tests:
      - non_negative: {arguments: {columns: [out_flow, in_flow, inside_flow], may_be_unknown: true}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, data_type: varchar, description: "{{ doc('ethnic_group') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: inside_flow, data_type: double, description: "{{ doc('inside_flow') }}"}

  - name: fct_area_indicator
    description: >-
      One row per year, grouping and area: gross and net flows and rates. The grouping 'zone' is the zones
      themselves. Filter to one grouping.
    data_tests:
      - unique_grain: {arguments: {columns: [year, grouping_name, member]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_year, data_type: integer, description: "{{ doc('population_year') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: turnover, data_type: double, description: "{{ doc('turnover') }}"}
      - {name: out_rate_per_1000, data_type: double, description: "{{ doc('out_rate_per_1000') }}"}
      - {name: in_rate_per_1000, data_type: double, description: "{{ doc('in_rate_per_1000') }}"}
      - {name: net_rate_per_1000, data_type: double, description: "{{ doc('net_rate_per_1000') }}"}
      - {name: out_share_pct, data_type: double, description: "{{ doc('out_share_pct') }}"}
      - {name: in_share_pct, data_type: double, description: "{{ doc('in_share_pct') }}"}
      - {name: in_out_ratio, data_type: double, description: "{{ doc('in_out_ratio') }}"}
      - {name: effectiveness_pct, data_type: double, description: "{{ doc('effectiveness_pct') }}"}
      - {name: out_index, data_type: double, description: "{{ doc('out_index') }}"}
      - {name: in_index, data_type: double, description: "{{ doc('in_index') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}

  - name: fct_area_indicator_detail
    description: >-
      fct_area_indicator for each age group, each sex and each ethnic group. Filter to one dimension.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: category, data_type: varchar, description: "{{ doc('category') }}"}
      - {name: out_flow, data_type: double, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, data_type: double, description: "{{ doc('in_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_year, data_type: integer, description: "{{ doc('population_year') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: turnover, data_type: double, description: "{{ doc('turnover') }}"}
      - {name: out_rate_per_1000, data_type: double, description: "{{ doc('out_rate_per_1000') }}"}
      - {name: in_rate_per_1000, data_type: double, description: "{{ doc('in_rate_per_1000') }}"}
      - {name: net_rate_per_1000, data_type: double, description: "{{ doc('net_rate_per_1000') }}"}
      - {name: out_share_pct, data_type: double, description: "{{ doc('out_share_pct') }}"}
      - {name: in_share_pct, data_type: double, description: "{{ doc('in_share_pct') }}"}
      - {name: in_out_ratio, data_type: double, description: "{{ doc('in_out_ratio') }}"}
      - {name: effectiveness_pct, data_type: double, description: "{{ doc('effectiveness_pct') }}"}
      - {name: out_index, data_type: double, description: "{{ doc('out_index') }}"}
      - {name: in_index, data_type: double, description: "{{ doc('in_index') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}

  - name: fct_system_indicator
    description: >-
      One row per year and grouping: the intensity and effectiveness of migration (Bell et al. 2002). Rates
      leave out areas with no population.
    data_tests:
      - unique_grain: {arguments: {columns: [year, grouping_name]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: area_count, data_type: bigint, description: "{{ doc('area_count') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: intensity_pct, data_type: double, description: "{{ doc('intensity_pct') }}"}
      - {name: effectiveness_pct, data_type: double, description: "{{ doc('effectiveness_pct') }}"}
      - {name: aggregate_net_rate_pct, data_type: double, description: "{{ doc('aggregate_net_rate_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_system_indicator_detail
    description: >-
      fct_system_indicator for each age group, each sex and each ethnic group. Filter to one dimension.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: category, data_type: varchar, description: "{{ doc('category') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: area_count, data_type: bigint, description: "{{ doc('area_count') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: intensity_pct, data_type: double, description: "{{ doc('intensity_pct') }}"}
      - {name: effectiveness_pct, data_type: double, description: "{{ doc('effectiveness_pct') }}"}
      - {name: aggregate_net_rate_pct, data_type: double, description: "{{ doc('aggregate_net_rate_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_courgeau
    description: >-
      One row per year, dimension and category: Courgeau's k over the zones and every grouping. It means most
      when the groupings nest.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: category, data_type: varchar, description: "{{ doc('category') }}"}
      - {name: grouping_count, data_type: bigint, description: "{{ doc('grouping_count') }}"}
      - {name: courgeau_k, data_type: double, description: "{{ doc('courgeau_k') }}"}

  - name: fct_area_corridor
    description: >-
      One row per year, grouping and pair of areas with a flow: level x generation x distribution (Stillwell
      1983).
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: origin_member, data_type: varchar, description: "{{ doc('origin_member') }}"}
      - {name: destination_member, data_type: varchar, description: "{{ doc('destination_member') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: level, data_type: double, description: "{{ doc('level') }}"}
      - {name: generation, data_type: double, description: "{{ doc('generation') }}"}
      - {name: distribution, data_type: double, description: "{{ doc('distribution') }}"}

  - name: fct_component_stability
    description: >-
      One row per year and grouping: how far level, generation and distribution moved since the period before.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: previous_year, data_type: integer, description: "{{ doc('previous_year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: level_multiplier, data_type: double, description: "{{ doc('level_multiplier') }}"}
      - {name: generation_dissimilarity_pct, data_type: double, description: "{{ doc('generation_dissimilarity_pct') }}"}
      - {name: distribution_dissimilarity_pct, data_type: double, description: "{{ doc('distribution_dissimilarity_pct') }}"}

  - name: fct_net_balance
    description: >-
      One row per year, grouping, area and partner: its ten largest net gains and ten largest net losses.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: partner, data_type: varchar, description: "{{ doc('partner') }}"}
      - {name: net_flow, data_type: double, description: "{{ doc('net_flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: balance_rank, data_type: bigint, description: "{{ doc('balance_rank') }}"}

  - name: fct_hierarchy
    description: >-
      One row per year, grouping and area, ranked by how many others it gains from, beside a perfect ordering.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('member') }}"}
      - {name: hierarchy_rank, data_type: bigint, description: "{{ doc('hierarchy_rank') }}"}
      - {name: gains_from, data_type: bigint, description: "{{ doc('gains_from') }}"}
      - {name: loses_to, data_type: bigint, description: "{{ doc('loses_to') }}"}
      - {name: level_with, data_type: bigint, description: "{{ doc('level_with') }}"}
      - {name: expected_gains_from, data_type: bigint, description: "{{ doc('expected_gains_from') }}"}
      - {name: expected_loses_to, data_type: bigint, description: "{{ doc('expected_loses_to') }}"}

  - name: fct_spatial_focus
    description: >-
      One row per year and grouping: how far flows are concentrated in a few corridors, counting unused ones
      as zeros.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: connectivity_pct, data_type: double, description: "{{ doc('connectivity_pct') }}"}
      - {name: gini, data_type: double, description: "{{ doc('gini') }}"}
      - {name: coefficient_of_variation, data_type: double, description: "{{ doc('coefficient_of_variation') }}"}

  - name: fct_distance_moved
    description: >-
      One row per year for all movers, and one per ethnic group: distance between zone centres.
      fct_distance_decay has the mean by age and by zone.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: category, data_type: varchar, description: "{{ doc('category') }}"}
      - {name: mean_distance_km, data_type: double, description: "{{ doc('mean_distance_km') }}"}
      - {name: median_distance_km, data_type: double, description: "{{ doc('median_distance_km') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_destination_dissimilarity
    description: >-
      One row per year, grouping and pair of sexes or ethnic groups: how differently they choose destinations.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: grouping_name, data_type: varchar, description: "{{ doc('grouping_name') }}"}
      - {name: dimension, data_type: varchar, description: "{{ doc('dimension') }}"}
      - {name: category, data_type: varchar, description: "{{ doc('category') }}"}
      - {name: other_category, data_type: varchar, description: "{{ doc('other_category') }}"}
      - {name: dissimilarity_pct, data_type: double, description: "{{ doc('dissimilarity_pct') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}

  - name: fct_migration_scale
    description: >-
      One row per year, scale and range of ages, as its source has them. Scales may differ in measure, so
      check before adding them.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: scale, data_type: varchar, description: "{{ doc('scale') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('basis') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: rate_per_1000, data_type: double, description: "{{ doc('rate_per_1000') }}"}

  - name: fct_intensity_index
    description: >-
      One row per year with a table by corridor and a population: census and register rates spliced into one
      index where they overlap. It assumes that they cover the same zones.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: interval_years, data_type: integer, description: "{{ doc('interval_years') }}"}
      - {name: rate_per_1000, data_type: double, description: "{{ doc('rate_per_1000') }}"}
      - {name: series, data_type: varchar, description: "{{ doc('series') }}"}
      - {name: intensity_index, data_type: double, description: "{{ doc('intensity_index') }}"}

  - name: fct_distance_decay
    description: >-
      One row per year, decay function, scope and member: beta in the doubly constrained model. A beta that
      the data cannot fix has no row. In a large study, betas by age are for the latest year.
    data_tests:
      - unique_grain: {arguments: {columns: [year, decay, scope, member]}}
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: decay, data_type: varchar, description: "{{ doc('decay') }}"}
      - {name: scope, data_type: varchar, description: "{{ doc('fct_distance_decay__scope') }}"}
      - {name: member, data_type: varchar, description: "{{ doc('fct_distance_decay__member') }}"}
      - {name: beta, data_type: double, description: "{{ doc('beta') }}"}
      - {name: standard_error, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: poisson_standard_error, data_type: double, description: "{{ doc('poisson_standard_error') }}"}
      - {name: mean_distance_km, data_type: double, description: "{{ doc('mean_distance_km') }}"}

  - name: fct_interaction_model
    description: >-
      One row per year, decay function and constraint: the model's parameters and fit. An end that is not
      constrained has its total as its mass.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: decay, data_type: varchar, description: "{{ doc('decay') }}"}
      - {name: constraint_type, data_type: varchar, description: "{{ doc('constraint_type') }}"}
      - {name: beta, data_type: double, description: "{{ doc('beta') }}"}
      - {name: standard_error, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: origin_exponent, data_type: double, description: "{{ doc('origin_exponent') }}"}
      - {name: destination_exponent, data_type: double, description: "{{ doc('destination_exponent') }}"}
      - {name: srmse, data_type: double, description: "{{ doc('srmse') }}"}
      - {name: r_squared, data_type: double, description: "{{ doc('r_squared') }}"}
      - {name: deviance, data_type: double, description: "{{ doc('deviance') }}"}
      - {name: deviation_pct, data_type: double, description: "{{ doc('deviation_pct') }}"}
      - {name: converged, data_type: boolean, description: "{{ doc('converged') }}"}

  - name: fct_interaction_flow
    description: >-
      One row per year, decay function and corridor: the doubly constrained model's flow. Past 50 zones, the
      latest year only.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: decay, data_type: varchar, description: "{{ doc('decay') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: distance_km, data_type: double, description: "{{ doc('distance_km') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: fitted_flow, data_type: double, description: "{{ doc('fitted_flow') }}"}
      - {name: residual, data_type: double, description: "{{ doc('residual') }}"}
