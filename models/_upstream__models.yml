models:
  - {name: raw_settings, description: "One row: the study's name and keys, and software versions."}
  - {name: raw_zones, description: "One row per zone, with a column for each grouping."}
  - {name: raw_lookups, description: "The study's small tables, stacked and told apart by `part`."}
  - {name: raw_tables, description: "One row per table in a source. A file of in- and out-moves holds two."}
  - {name: raw_counts, description: "One row per published cell. A dimension that its table lacks is null, as is a suppressed count."}
  - {name: raw_checks, description: "One row per table and Great Expectations check."}
  - {name: stg_tables, description: "One row per table, with the study's definition of age."}
  - {name: stg_areas, description: "One row per source, area and zone that it falls in. `share` is null where the recodes give none."}
  - {name: stg_ages, description: "One row per age group of the study. `age_stop` is the first age past it, and 200 if it is open."}
  - {name: stg_margins, description: "One row per margin that the estimator takes from a table of flows. A lower `margin_id` wins."}
  - {name: stg_ethnic_labels, description: "One row per source and ethnic label, with its conformed group."}
  - {name: stg_counts, description: "One row per published cell, with conformed ethnic groups."}
  - {name: int_counts_stated, description: "The counts, with those not stated shared out. A cell may have several rows."}
  - {name: int_reference_flows, description: "One row per table, year and corridor that touches a part of a split area, from tables that have the parts."}
  - {name: int_area_shares, description: "One row per table, year, area and zone, with the nearest reference table for a split area."}
  - {name: int_flows_between_parts, description: "Estimated flows between the parts of split areas, and negative rows that take them off the diagonal."}
  - {name: int_counts_zoned, description: "One row per cell, on the study's zones."}
  - {name: int_calendar, description: "One row per table, published year and the year or period that it falls in."}
  - {name: int_counts_dated, description: "One row per cell, on the study's zones and calendar."}
  - {name: int_age_profiles, description: "One row per table of flows or population, year, zone, sex and published age group."}
  - {name: int_age_shares, description: "Shares that split broad age groups (`split`) or convert between definitions of age (`shift`)."}
  - {name: int_counts_harmonised, description: "One row per cell, on the study's zones, calendar and ages. Vital events keep their own ages."}
  - {name: int_counts_ranked, description: "Populations and vital events, marked by whether another source outranks them."}
  - {name: int_zoning_adjustments, description: "The rows of int_adjustments that come of putting areas on the study's zones."}
  - {name: int_adjustments, description: "One row per table, year and harmonising step, with its size and its effect on the total."}
  - {name: int_flow_margins, description: "One row per margin cell, between different zones and on one definition of age."}
  - {name: int_moves_within_totals, description: "Moves inside each zone that its in- and out-totals both include, spread in proportion to the lesser."}
  - {name: int_flow_evidence, description: "One row per margin cell, as the estimator receives it."}
  - {name: int_flow_members, description: "The zones (Z), ages (A), sexes (S) and groups (E) of each margin, and with a null `margin_id` of the study."}
  - {name: int_flow_estimate, description: "Each year's factors, fit and adjustments, stacked and told apart by `part`."}
  - {name: int_flow_years, description: "One row per year estimated, with what its controls measure."}
  - {name: int_population, description: "One row per year, zone, age group, sex and ethnic group, from the sources that rank highest."}
  - {name: int_flow_validation, description: "Errors on hidden tables (`error`), and each year's interval (`interval`)."}
  - {name: int_exposure_years, description: "One row per year of flows that has a fit population, with the detail that both have."}
  - {name: int_zone_exposure, description: "Each zone's flows beside its people at risk, in as much detail as both have."}
  - {name: int_schedules, description: "Rates, fits and parameters of every schedule, stacked and told apart by `part`."}
  - {name: int_area_classes, description: "Both classifications of areas, stacked and told apart by `part`."}
  - {name: int_distances, description: "One row per pair of zones: the distance given, or else the great circle."}
  - {name: int_areas, description: "One row per grouping and zone, with the zones themselves as the grouping `zone`."}
  - {name: int_flows_inside_groups, description: "Flows between the zones of one group, by age, sex and ethnic group."}
  - {name: int_area_flows, description: "Each area's flows and people, in total and by age, by sex and by ethnic group."}
  - {name: int_area_indicators, description: "int_area_flows with its rates, shares and indices."}
  - {name: int_system_indicators, description: "Intensity and effectiveness for each grouping and breakdown."}
  - {name: int_net_balances, description: "One row per year, grouping and ordered pair of areas with any flow."}
  - {name: int_interaction, description: "Betas, models and fitted flows, stacked and told apart by `part`."}
  - {name: int_forecasts, description: "Back-tests and forecasts, stacked and told apart by `part`."}
  - {name: int_census_periods, description: "int_flow_years, with the share of infant migrants that a census misses."}
  - {name: int_known_accounts, description: "The cells of accounts sources; for other years, transitions as surviving migrants."}
  - {name: int_cohort_events, description: "One row per past period, zone, cohort and sex: its populations and events."}
  - {name: int_life_tables, description: "Life tables and their measures, stacked and told apart by `part`."}
  - {name: int_projections, description: "Every scenario and method, stacked and told apart by `part`."}

seeds:
  - name: shift_types
    description: The types of Rees, Stillwell and Boden (1987), Table 5, by the signs of three shifts.
  - name: ethnic_classifications
    description: One row per ethnic label of the UK censuses of 1991 to 2021, with its common group.
    data_tests:
      - unique_grain: {arguments: {columns: [label]}}
