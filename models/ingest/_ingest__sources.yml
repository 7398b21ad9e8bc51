sources:
  - name: study
    description: >-
      The study file and its inputs, parsed into Parquet. `ravenstein build` writes these files before dbt starts, and
      selects what follows from those that have changed. Under plain dbt, the model raw_study writes them.
    loader: ravenstein
    config:
      meta:
        external_location: "read_parquet('{{ env_var('RAVENSTEIN_WORK', 'target') | replace(\"'\", \"''\") }}/.ravenstein-cache/sources/{name}.parquet', hive_partitioning = false)"
    tables:
      - {name: build, description: "One row: the study's name and keys, the fingerprint of its inputs, and software versions."}
      - {name: settings, description: "One row: the study's keys that bear on the estimate."}
      - {name: projection, description: "One row: the keys of `projection`, but for its scenarios."}
      - {name: base_year, description: "One row: the study's `base_year`, if it sets one."}
      - {name: scenarios, description: "One row per scenario, the principal first, with its changes as JSON."}
      - {name: principal, description: "One row: the principal scenario, as in `scenarios`."}
      - {name: rate_years, description: "One row per year that some scenario's rates run through."}
      - {name: zones, description: "One row per zone, with a column for each grouping."}
      - {name: groupings, description: "One row per zone and grouping."}
      - {name: boundaries, description: "One row per zone that the study's file of boundaries outlines."}
      - {name: distances, description: "One row per pair of zones in the study's file of distances."}
      - {name: ages, description: "One row per age group of the study."}
      - {name: tables, description: "One row per table of flows, people or events. A file of in- and out-moves holds two."}
      - {name: margins, description: "One row per table of flows and margin that the estimator takes from it."}
      - {name: areas, description: "One row per source, area and zone that it falls in."}
      - {name: counts, description: "One row per published cell. A dimension that its table lacks is null, as is a suppressed count."}
      - {name: ethnic_labels, description: "One row per source and ethnic label."}
      - {name: home_tables, description: "As `tables`, for households, communal people and dwellings."}
      - {name: home_areas, description: "As `areas`, for the tables of homes."}
      - {name: home_counts, description: "As `counts`, for the tables of homes."}
      - {name: rates, description: "One row per rate in a source of kind `rates`. A dimension that the row is not by is null."}
      - {name: group_rules, description: "One row per row of the study's files of mixing, change of group and mortality by group."}
      - {name: notes, description: "One row per thing that a reader changed or left out."}
      - {name: checks, description: "One row per table and expectation, with Great Expectations' result."}
      - {name: plan_period, description: "One row: the years of `plan_period`, if the study sets it."}
      - {name: draws, description: "One row: the number of `draws`, if the study sets it."}
      - {name: labour_market, description: "One row per zone, year and measure in the study's file of the labour market."}
      - {name: lent_events, description: "One row per table, year, age and sex: the births or deaths of the areas outside the study."}
      - {name: lent_homes, description: "As `lent_events`, for households and communal people."}
      - {name: small_areas, description: "One row per small area, with its zone."}
      - {name: small_area_tables, description: "One row per source of small areas' counts."}
      - {name: small_area_shares, description: "One row per such source, area and small area that it falls in."}
      - {name: small_area_counts, description: "One row per published cell of those sources. A suppressed count is null."}
