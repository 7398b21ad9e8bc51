# What this release's warehouse holds. All but the projection can be added up from the study's files.
title: Three made-up towns
zones: [Ashby, Bourne, Ynys Môn]
totals:
  select sum(flow) from fct_flow: 1020
  select sum(population) from fct_population where year = 2020: 91200
  select sum(events) from fct_vital_event where kind = 'births': 1200
  select sum(events) from fct_vital_event where kind = 'deaths': 936
  select sum(population) from fct_population_projection where scenario = 'principal' and year = 2040: 93377.26
  select sum(population) from fct_population_projection where scenario = 'closed' and year = 2040: 93394.02
checked: "three_towns: no problems in 4 sources and 3 zones."
# A revision of one count in moves.csv, and how `diff` reports it.
revision:
  from: 2019,A,B,0-9,6
  to: 2019,A,B,0-9,16
  reported: "fct_flow: 1 changed, 0 added, 0 removed\n    2019, A, B, 0-9, all, all: flow 6 to 16"
  total_flow: 1030
