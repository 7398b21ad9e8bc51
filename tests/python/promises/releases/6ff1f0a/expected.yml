# What this release's warehouse holds, and what its own `what-if` gave.
title: test
zones: [Alpha, Beta, Gamma]
totals:
  select sum(flow) from fct_flow: 28169.19
  select sum(population) from fct_population where year = 2021: 284404.955
  select sum(population) from fct_population_projection where scenario = 'more_homes' and year = 2041: 285023.30
  select sum(households) from fct_household_projection where scenario = 'principal' and year = 2041: 119140.28
checked: "test: no problems in 11 sources and 3 zones."
with_low_fertility: {year: 2041, population: 79266.78, households: 32893.22, population_difference: -1997.01}
# A revision of one count in moves.csv, and how `diff` reports it.
revision:
  from: 2012,0-4,female,A,B,13.995432657796155
  to: 2012,0-4,female,A,B,23.995432657796155
  reported: "fct_flow: 1 changed, 0 added, 0 removed\n    2012, B, A, 0-4, female, all: flow 13.995433 to 23.995433"
  total_flow: 28179.19
