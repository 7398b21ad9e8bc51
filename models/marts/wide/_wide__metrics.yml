# Metrics made from the simple ones that _wide__models.yml declares beside each view.
metrics:
  - name: dependency_ratio
    description: People under 15 and from 65, to 100 of those between. Null unless age groups start at 15 and 65.
    type: derived
    expr: case when working_age_bounds = 2 then 100 * dependants / nullif(working_age, 0) end
    input_metrics: [dependants, working_age, working_age_bounds]

  - name: projected_population
    description: Projected people in the last year asked for, in the principal scenario unless another is asked for.
    type: derived
    expr: case when projected_scenarios = 1 then of_any else of_principal end
    input_metrics:
      - projected_scenarios
      - {name: people_of_scenarios, alias: of_any}
      - {name: people_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: dependency_of_scenarios
    hidden: true
    type: derived
    expr: case when projected_working_age_bounds = 2 then 100 * projected_dependants / nullif(projected_working_age, 0) end
    input_metrics: [projected_dependants, projected_working_age, projected_working_age_bounds]

  - name: projected_dependency_ratio
    description: As dependency_ratio, for the year and scenario of projected_population.
    type: derived
    expr: case when projected_scenarios = 1 then of_any else of_principal end
    input_metrics:
      - projected_scenarios
      - {name: dependency_of_scenarios, alias: of_any}
      - {name: dependency_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: households
    description: Projected households in the last year asked for, in the principal scenario unless another is asked for.
    type: derived
    expr: case when household_scenarios = 1 then of_any else of_principal end
    input_metrics:
      - household_scenarios
      - {name: households_of_scenarios, alias: of_any}
      - {name: households_of_scenarios, alias: of_principal, filter: "{{ Entity('scenario') }} = 'principal'"}

  - name: in_rate_per_1000
    description: Moves in, a year, to 1,000 people.
    type: derived
    expr: 1000 * in_moves_of_rates / nullif(person_years, 0)
    input_metrics: [in_moves_of_rates, person_years]

  - name: out_rate_per_1000
    description: Moves out, a year, to 1,000 people.
    type: derived
    expr: 1000 * out_moves_of_rates / nullif(person_years, 0)
    input_metrics: [out_moves_of_rates, person_years]

  - name: net_rate_per_1000
    description: Net moves, a year, to 1,000 people.
    type: derived
    expr: 1000 * (in_moves_of_rates - out_moves_of_rates) / nullif(person_years, 0)
    input_metrics: [in_moves_of_rates, out_moves_of_rates, person_years]
