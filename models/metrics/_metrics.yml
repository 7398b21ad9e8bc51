metrics:
  - name: moves
    label: Moves
    description: Moves between zones, as a register counts them. They add over years.
    type: simple
    type_params: {measure: moves}

  - name: transitions
    label: Transitions
    description: People in another zone than at the start of a census's period, in the last such year asked for.
    type: simple
    type_params: {measure: transitions}
    filter: "{{ Dimension('fct_corridor_flow_row__measure') }} = 'transitions'"

  - name: in_moves
    label: In moves
    description: Moves into the zones, each from any other zone.
    type: simple
    type_params: {measure: in_moves}

  - name: out_moves
    label: Out moves
    description: Moves out of the zones, each to any other zone.
    type: simple
    type_params: {measure: out_moves}

  - name: net_migration
    label: Net migration
    description: Moves in less moves out. It leaves out overseas migration, and a census's transitions.
    type: simple
    type_params: {measure: net_migration}

  - name: population
    label: Population
    description: People, in the last year of those asked for.
    type: simple
    type_params: {measure: population}

  - name: dependency_ratio
    label: Dependency ratio
    description: People under 15 and from 65, to 100 of those between. Null unless age groups start at 15 and 65.
    type: derived
    type_params:
      expr: case when working_age_bounds = 2 then 100 * dependants / nullif(working_age, 0) end
      metrics:
        - dependants
        - working_age
        - working_age_bounds

  - name: projected_population
    label: Projected population
    description: Projected people in the last year asked for, in the principal scenario unless another is asked for.
    type: derived
    type_params:
      expr: case when projected_scenarios = 1 then of_any else of_principal end
      metrics:
        - projected_scenarios
        - {name: people_of_scenarios, alias: of_any}
        - {name: people_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: projected_dependency_ratio
    label: Projected dependency ratio
    description: As dependency_ratio, for the year and scenario of projected_population.
    type: derived
    type_params:
      expr: case when projected_scenarios = 1 then of_any else of_principal end
      metrics:
        - projected_scenarios
        - {name: dependency_of_scenarios, alias: of_any}
        - {name: dependency_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: households
    label: Households
    description: Projected households in the last year asked for, in the principal scenario unless another is asked for.
    type: derived
    type_params:
      expr: case when household_scenarios = 1 then of_any else of_principal end
      metrics:
        - household_scenarios
        - {name: households_of_scenarios, alias: of_any}
        - {name: households_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: in_rate_per_1000
    label: In rate per 1,000
    description: Moves in, a year, to 1,000 people.
    type: derived
    type_params:
      expr: 1000 * in_moves_of_rates / nullif(person_years, 0)
      metrics:
        - in_moves_of_rates
        - person_years

  - name: out_rate_per_1000
    label: Out rate per 1,000
    description: Moves out, a year, to 1,000 people.
    type: derived
    type_params:
      expr: 1000 * out_moves_of_rates / nullif(person_years, 0)
      metrics:
        - out_moves_of_rates
        - person_years

  - name: net_rate_per_1000
    label: Net rate per 1,000
    description: Net moves, a year, to 1,000 people.
    type: derived
    type_params:
      expr: 1000 * (in_moves_of_rates - out_moves_of_rates) / nullif(person_years, 0)
      metrics:
        - in_moves_of_rates
        - out_moves_of_rates
        - person_years

  # The rest are only parts of those above. Some of them do add over scenarios, so do not query them.
  - {name: dependants, label: Part - dependants, type: simple, type_params: {measure: dependants}}
  - {name: working_age, label: Part - working age, type: simple, type_params: {measure: working_age}}
  - {name: working_age_bounds, label: Part - working age bounds, type: simple, type_params: {measure: working_age_bounds}}
  - {name: people_of_scenarios, label: Part - people of scenarios, type: simple, type_params: {measure: people_of_scenarios}}
  - {name: projected_scenarios, label: Part - projected scenarios, type: simple, type_params: {measure: projected_scenarios}}
  - {name: projected_dependants, label: Part - projected dependants, type: simple, type_params: {measure: projected_dependants}}
  - {name: projected_working_age, label: Part - projected working age, type: simple, type_params: {measure: projected_working_age}}
  - {name: projected_working_age_bounds, label: Part - projected working age bounds, type: simple, type_params: {measure: projected_working_age_bounds}}
  - {name: households_of_scenarios, label: Part - households of scenarios, type: simple, type_params: {measure: households_of_scenarios}}
  - {name: household_scenarios, label: Part - household scenarios, type: simple, type_params: {measure: household_scenarios}}
  - {name: person_years, label: Part - person years, type: simple, type_params: {measure: person_years}}
  - {name: in_moves_of_rates, label: Part - in moves of rates, type: simple, type_params: {measure: in_moves_of_rates}}
  - {name: out_moves_of_rates, label: Part - out moves of rates, type: simple, type_params: {measure: out_moves_of_rates}}
  - name: dependency_of_scenarios
    label: Dependency of scenarios
    type: derived
    type_params:
      expr: case when projected_working_age_bounds = 2 then 100 * projected_dependants / nullif(projected_working_age, 0) end
      metrics:
        - projected_dependants
        - projected_working_age
        - projected_working_age_bounds
