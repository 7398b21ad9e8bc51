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
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: horizon, description: "{{ doc('horizon') }}"}
      - {name: deviation_pct, description: "{{ doc('deviation_pct') }}"}

  - name: fct_flow_backtest_by_age
    description: >-
      fct_flow_backtest for each band of ages. Where ages are estimated, it is scored against estimates.
    columns:
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: horizon, description: "{{ doc('horizon') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: age_to, description: "{{ doc('age_to') }}"}
      - {name: deviation_pct, description: "{{ doc('deviation_pct') }}"}

  - name: fct_flow_forecast
    description: >-
      One row per future period and corridor: the recommended forecast, before the sex adjustment. Its bounds
      are null if no back-test could set them, and rest on little in a short history.
    data_tests:
      - unique_grain: {arguments: {columns: [year, origin_code, destination_code]}}
      - non_negative: {arguments: {columns: [flow]}}
    columns:
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: horizon, description: "{{ doc('horizon') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: measure, description: "{{ doc('measure') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: flow_lower, description: "{{ doc('flow_lower') }}"}
      - {name: flow_upper, description: "{{ doc('flow_upper') }}"}
      - {name: basis, description: "{{ doc('fct_flow_forecast__basis') }}"}

  - name: fct_flow_forecast_by_age
    description: >-
      One row per future period, corridor and band of ages: fct_flow_forecast split by recent ages.
    columns:
      - {name: method, description: "{{ doc('method') }}"}
      - {name: base_year, description: "{{ doc('base_year') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: horizon, description: "{{ doc('horizon') }}"}
      - {name: origin_code, description: "{{ doc('origin_code') }}"}
      - {name: destination_code, description: "{{ doc('destination_code') }}"}
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: age_to, description: "{{ doc('age_to') }}"}
      - {name: flow, description: "{{ doc('flow') }}"}
      - {name: basis, description: "{{ doc('fct_flow_forecast_by_age__basis') }}"}
