name: test
zones: zones.csv
sources:
- file: moves.csv
  kind: flows
  measure: moves
  use: control
- file: people.csv
  kind: population
- file: births.csv
  kind: births
- file: deaths.csv
  kind: deaths
- file: official.csv
  kind: projection
  name: official
- file: barracks.csv
  kind: special
- file: households.csv
  kind: households
- file: households_by_age.csv
  kind: households
- file: communal.csv
  kind: communal
- file: dwellings.csv
  kind: dwellings
- file: work.csv
  kind: rates
  name: labour_force
boundaries: zones.geojson
projection:
  method: recommended
  base_year: 2021
  to: 2041
  step: 1
  rate_years: 3
  skip_years:
  - 2020
  scenarios:
  - name: target
    zone_totals:
      Alpha:
        2031: 90000
  - name: children
    national_totals_by_age:
      2031:
      - ages: 0-14
        total: 60000
  - name: as_official
    national_totals_from: official
  - name: more_homes
    dwellings:
      per_year: 300
      zones:
      - Alpha
      to_year: 2031
  - name: local_plan
    dwellings: stock
    housing_weight: 1
