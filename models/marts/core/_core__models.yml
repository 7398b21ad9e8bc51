models:
  - name: dim_zone
    description: >-
      One row per zone. Any further column is a grouping from the zones file.
    data_tests:
      - unique_grain: {arguments: {columns: [zone_code]}}
    columns:
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: zone_name, description: "{{ doc('zone_name') }}"}
      - {name: zone_order, description: "{{ doc('zone_order') }}"}
      - {name: is_external, description: "{{ doc('is_external') }}"}
      - {name: lon, description: "{{ doc('lon') }}"}
      - {name: lat, description: "{{ doc('lat') }}"}

  - name: dim_zone_boundary
    description: One row per zone that the study's `boundaries` outline. They are simplified for drawing, not for measuring.
    data_tests:
      - unique_grain: {arguments: {columns: [zone_code]}}
    columns:
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: geojson, description: "{{ doc('geojson') }}"}

  - name: bridge_zone_grouping
    description: >-
      One row per grouping and zone: the groupings of dim_zone in long form. Filter to one grouping before
      summing.
    data_tests:
      - unique_grain: {arguments: {columns: [grouping_name, zone_code]}}
    columns:
      - {name: grouping_name, description: "{{ doc('grouping_name') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: member, description: "{{ doc('member') }}"}

  - name: dim_age
    description: >-
      One row per age group. The member 'all' appears only where flows or populations have no ages.
    data_tests:
      - unique_grain: {arguments: {columns: [age_group]}}
    columns:
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: age_to, description: "{{ doc('age_to') }}"}

  - name: dim_sex
    description: >-
      One row per sex. The member 'all' appears only where flows or populations have no sexes.
    columns:
      - {name: sex, description: "{{ doc('sex') }}"}

  - name: dim_ethnic_group
    description: >-
      One row per ethnic group. The member 'all' appears only where flows or populations have no groups.
    columns:
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}

  - name: dim_year
    description: >-
      One row per year that any source covers.
    data_tests:
      - unique_grain: {arguments: {columns: [year]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: has_flows, description: "{{ doc('has_flows') }}"}
      - {name: has_population, description: "{{ doc('has_population') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: control_source_id, description: "{{ doc('control_source_id') }}"}

  - name: dim_source
    description: >-
      One row per source in the study file.
    data_tests:
      - unique_grain: {arguments: {columns: [source_id]}}
    columns:
      - {name: source_id, description: "{{ doc('source_id') }}"}
      - {name: file_name, description: "{{ doc('file_name') }}"}
      - {name: checksum, description: "{{ doc('checksum') }}"}
      - {name: kind, description: "{{ doc('kind') }}"}
      - {name: use, description: "{{ doc('use') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: includes_within, description: "{{ doc('includes_within') }}"}
      - {name: rounding, description: "{{ doc('rounding') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}
      - {name: dimensions, description: "{{ doc('dimensions') }}"}
      - {name: first_year, description: "{{ doc('first_year') }}"}
      - {name: last_year, description: "{{ doc('last_year') }}"}
      - {name: cell_count, description: "{{ doc('cell_count') }}"}
      - {name: whole_id, description: "{{ doc('whole_id') }}"}

  - name: fct_flow
    description: >-
      One row per year, origin, destination, age group, sex and ethnic group, between different zones, for the
      years that controls cover. Most cells are estimates: see basis. A covered cell with no row is zero.
      Never add moves to transitions, or transitions across years.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, destination_code, age_group, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [year, origin_code, destination_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [flow, unadjusted_flow]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: unadjusted_flow, description: "{{ doc('unadjusted_flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: flow_lower, description: "{{ doc('flow_lower') }}"}
      - {name: flow_upper, description: "{{ doc('flow_upper') }}"}
      - {name: interval_basis, description: "{{ doc('interval_basis') }}"}

  - name: factor_corridor
    description: >-
      One row per year, corridor and ethnic group: a factor of fct_flow. The weights mean nothing alone.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, destination_code, ethnic_group]}}
      - non_negative: {arguments: {columns: [corridor_weight]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: corridor_weight, description: "{{ doc('corridor_weight') }}"}
      - {name: is_observed, description: "{{ doc('is_observed') }}"}
      - {name: has_cells, description: "{{ doc('has_cells') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: interval_noise, description: "{{ doc('interval_noise') }}"}
      - {name: interval_misfit, description: "{{ doc('interval_misfit') }}"}
      - {name: interval_basis, description: "{{ doc('interval_basis') }}"}

  - name: factor_zone
    description: >-
      One row per year, zone, age group, sex and ethnic group: the origin and destination factors of fct_flow.
      The weights mean nothing alone.
    data_tests:
      - non_negative: {arguments: {columns: [origin_weight, destination_weight, sex_ratio]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: origin_weight, description: "{{ doc('origin_weight') }}"}
      - {name: destination_weight, description: "{{ doc('destination_weight') }}"}
      - {name: sex_ratio, description: "{{ doc('sex_ratio') }}"}

  - name: factor_cell
    description: >-
      One row per year, corridor, age group and sex, in years where a source gives corridors their own ages or
      sexes: a factor of fct_flow. A null ethnic group stands for each group.
    data_tests:
      - non_negative: {arguments: {columns: [cell_weight]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: cell_weight, description: "{{ doc('cell_weight') }}"}
      - {name: is_observed, description: "{{ doc('is_observed') }}"}

  - name: fct_observed_flow
    description: >-
      One row per cell of each source of flows, on the study's zones, ages and years. A dimension that the
      source lacks is null. Sources overlap, so never sum across them, or across a source's in- and
      out-totals.
    data_tests:
      - unique_grain: {arguments: {columns: [source_id, year, origin_code, destination_code, age_group, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [source_id, year, origin_code, destination_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: source_id, description: "{{ doc('source_id') }}"}
      - {name: file_name, description: "{{ doc('file_name') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: includes_within, description: "{{ doc('includes_within') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_within_zone_flow
    description: >-
      One row per source, year, zone and whichever of age, sex and group the source has: moves inside a zone.
      Where a source has no diagonal, these are only the moves between areas that were merged. Never sum
      across sources.
    data_tests:
      - unique_grain: {arguments: {columns: [source_id, year, zone_code, age_group, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [zone_code]}}
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: source_id, description: "{{ doc('source_id') }}"}
      - {name: file_name, description: "{{ doc('file_name') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_population
    description: >-
      One row per year, zone, age group, sex and ethnic group. A year may have 'all' where another has detail,
      but never both.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [year, zone_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [population]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: population, description: "{{ doc('population') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: source_id, description: "{{ doc('source_id') }}"}

  - name: fct_vital_event
    description: >-
      One row per kind, year, zone and whichever of age, sex and group the source has: births, deaths,
      immigration and emigration, in the source's own age groups. For births the age is the mother's and the
      sex the child's.
    data_tests:
      - unique_grain: {arguments: {columns: [kind, year, zone_code, age_from, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [year, zone_code]}}
      - non_negative: {arguments: {columns: [events]}}
    columns:
      - {name: kind, description: "{{ doc('kind') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: age_to, description: "{{ doc('age_to') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: age_at, description: "{{ doc('age_at') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: events, description: "{{ doc('events') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
      - {name: source_id, description: "{{ doc('source_id') }}"}

  - name: fct_corridor_flow
    description: >-
      One row per year, corridor and ethnic group: fct_flow summed over age and sex, and stored for speed.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, destination_code, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [year, origin_code, destination_code, ethnic_group]}}
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: unadjusted_flow, description: "{{ doc('unadjusted_flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}

  - name: fct_zone_flow
    description: >-
      One row per year, zone, age group, sex and ethnic group: fct_flow summed to each end, and stored for
      speed. It includes flows with external zones.
    data_tests:
      - unique_grain: {arguments: {columns: [year, zone_code, age_group, sex, ethnic_group]}}
      - keys_resolve: {arguments: {columns: [year, zone_code, age_group, sex, ethnic_group]}}
      - non_negative: {arguments: {columns: [out_flow, in_flow], may_be_unknown: true}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: age_group, description: "{{ doc('age_group') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: ethnic_group, description: "{{ doc('ethnic_group') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: interval_years, description: "{{ doc('interval_years') }}"}
      - {name: out_flow, description: "{{ doc('out_flow') }}"}
      - {name: in_flow, description: "{{ doc('in_flow') }}"}
      - {name: net_flow, description: "{{ doc('net_flow') }}"}
      - {name: unadjusted_out_flow, description: "{{ doc('unadjusted_out_flow') }}"}
      - {name: unadjusted_in_flow, description: "{{ doc('unadjusted_in_flow') }}"}
      - {name: basis, description: "{{ doc('basis') }}"}
