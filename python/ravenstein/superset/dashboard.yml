# The dashboard that `ravenstein superset` loads. bundle.py turns it into Superset's own format for import.
# The SQL must run in both DuckDB and PostgreSQL. Names of zones may repeat, so `zone` has the code too.
title: Ravenstein

datasets:
  study:
    columns: {study: text, data: text}
    sql: |
      select coalesce(study_title, study_name) as study, case when is_synthetic then 'SYNTHETIC: made-up figures' else 'Real' end as data
      from audit_build

  zone_flows:
    columns: {zone: text, year: int, counted: text, in_flow: float, out_flow: float, net_flow: float}
    sql: |
      select
          zone_name || ' (' || zone_code || ')' as zone,
          year,
          measure || ' in ' || interval_years || ' yr, ' || coalesce(min(nullif(basis, 'observed')), 'observed') as counted,
          case when count(in_flow) = count(*) then sum(in_flow) end as in_flow,
          case when count(out_flow) = count(*) then sum(out_flow) end as out_flow,
          case when count(net_flow) = count(*) then sum(net_flow) end as net_flow
      from wide_zone_flow
      group by zone_name || ' (' || zone_code || ')', year, measure, interval_years

  partners:
    columns: {zone: text, partner: text, year: int, measure: text, basis: text, in_flow: float, out_flow: float}
    sql: |
      select
          zone_name || ' (' || zone_code || ')' as zone,
          partner_name || ' (' || partner_code || ')' as partner,
          year, measure, basis, in_flow, out_flow
      from wide_partner_flow
      where year = (select max(year) from fct_corridor_flow)

  projection:
    columns: {zone: text, scenario: text, year: int, population: float, population_lower: float, population_upper: float}
    sql: |
      select zone_name || ' (' || zone_code || ')' as zone, scenario, year, population, population_lower, population_upper
      from wide_projection_total

  scenarios:
    columns: {zone: text, scenario: text, year: int, population: float, households: float}
    sql: |
      select totals.zone_name || ' (' || zone_code || ')' as zone, scenario, year, population, households
      from wide_projection_total as totals
      left join wide_household using (scenario, year, zone_code)
      where year = (select max(year) from dim_year where is_projected)

  zones:
    columns: {zone: text}
    sql: |
      select zone_name || ' (' || zone_code || ')' as zone from dim_zone where not is_external

# One zone is always chosen, since intervals do not add over zones.
filter: {name: Zone, dataset: zones, column: zone}

# Each row is twelve wide.
rows:
  - - {title: Study, dataset: study, width: 12, height: 17, table: [study, data]}
  - - title: Flows in and out
      dataset: zone_flows
      width: 6
      lines: {In: in_flow, Out: out_flow}
      by: counted
    - title: Main partners in the latest year
      dataset: partners
      width: 6
      table: [partner, year, measure, basis]
      sums: {In: in_flow, Out: out_flow}
  - - title: Projected people, with the 80% interval
      dataset: projection
      width: 4
      where: scenario = 'principal'
      lines: {Principal: population, Lower: population_lower, Upper: population_upper}
    - title: Projected people by scenario
      dataset: projection
      width: 4
      lines: {People: population}
      by: scenario
    - title: Scenarios in the last projected year
      dataset: scenarios
      width: 4
      table: [scenario, year]
      sums: {People: population, Households: households}
