name: three_towns
title: Three made-up towns
synthetic: true
zones: zones.csv
age_groups: {width: 10, open_from: 80}
projection:
  base_year: 2020
  to: 2040
  scenarios:
    - {name: closed, zero_migration: true}
sources:
  - {file: moves.csv, kind: flows, measure: moves, use: control}
  - {file: population.csv, kind: population}
  - {file: births.csv, kind: births}
  - {file: deaths.csv, kind: deaths}
