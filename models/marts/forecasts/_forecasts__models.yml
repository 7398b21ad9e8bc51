models:
  - name: fct_flow_backtest
    description: >-
      One row per method, base year and year forecast, up to five periods ahead, scored on origin-destination
      totals before the sex adjustment. Methods ending _true_totals saw the future's totals, so are not
      forecasts.
    data_tests:
      - unique_grain: {arguments: {columns: [method, base_year, year]}}
      - non_negative: {arguments: {columns: [deviation_pct]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: horizon, data_type: integer, description: "{{ doc('horizon') }}"}
      - {name: deviation_pct, data_type: double, description: "{{ doc('deviation_pct') }}"}

  - name: fct_flow_backtest_by_age
    description: >-
      fct_flow_backtest for each band of ages. Where ages are estimated, it is scored against estimates.
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: horizon, data_type: integer, description: "{{ doc('horizon') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: deviation_pct, data_type: double, description: "{{ doc('deviation_pct') }}"}

  - name: fct_flow_forecast
    description: >-
      One row per future period and corridor: the recommended forecast, before the sex adjustment. Its bounds
      are null if no back-test could set them, and rest on little in a short history.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, destination_code]}}
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: horizon, data_type: integer, description: "{{ doc('horizon') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('measure') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: flow_lower, data_type: double, description: "{{ doc('flow_lower') }}"}
      - {name: flow_upper, data_type: double, description: "{{ doc('flow_upper') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('fct_flow_forecast__basis') }}"}

  - name: fct_flow_forecast_by_age
    description: >-
      One row per future period, corridor and band of ages: fct_flow_forecast split by recent ages.
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: base_year, data_type: integer, description: "{{ doc('base_year') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: horizon, data_type: integer, description: "{{ doc('horizon') }}"}
      - {name: origin_code, data_type: varchar, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, data_type: varchar, description: "{{ doc('destination_code') }}"}
      - {name: age_from, data_type: integer, description: "{{ doc('age_from') }}"}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: flow, data_type: double, description: "{{ doc('flow') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('fct_flow_forecast_by_age__basis') }}"}
