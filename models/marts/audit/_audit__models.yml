models:
  - name: audit_adjustment
    description: >-
      One row per source, year and step that changed, filled, assumed or left out anything. Steps overlap, so
      their amounts do not add up.
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: file_name, data_type: varchar, description: "{{ doc('file_name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: step, data_type: varchar, description: "{{ doc('step') }}"}
      - {name: detail, data_type: varchar, description: "{{ doc('detail') }}"}
      - {name: amount, data_type: double, description: "{{ doc('amount') }}"}
      - {name: total_change, data_type: double, description: "{{ doc('total_change') }}"}
      - {name: largest_change, data_type: double, description: "{{ doc('largest_change') }}"}
      - {name: is_warning, data_type: boolean, description: "{{ doc('is_warning') }}"}

  - name: audit_balancing
    description: >-
      One row per year estimated: how its fit to the margins went.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('audit_balancing__status') }}"}
      - {name: iterations, data_type: integer, description: "{{ doc('iterations') }}"}
      - {name: worst_margin, data_type: varchar, description: "{{ doc('worst_margin') }}"}
      - {name: worst_cell, data_type: varchar, description: "{{ doc('worst_cell') }}"}
      - {name: worst_error, data_type: double, description: "{{ doc('worst_error') }}"}
      - {name: cell_count, data_type: bigint, description: "{{ doc('cell_count') }}"}

  - name: audit_check
    description: >-
      One row per check run in the build. A warehouse is published only if every one passed.
    columns:
      - {name: tool, data_type: varchar, description: "{{ doc('tool') }}"}
      - {name: check_name, data_type: varchar, description: "{{ doc('check_name') }}"}
      - {name: subject, data_type: varchar, description: "{{ doc('subject') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('audit_check__status') }}"}
      - {name: failures, data_type: bigint, description: "{{ doc('failures') }}"}

  - name: audit_expectation
    description: >-
      One row per table of a source and expectation that Great Expectations checked it against. `ravenstein docs`
      shows them as Data Docs.
    columns:
      - {name: source_id, data_type: integer, description: "{{ doc('source_id') }}"}
      - {name: table_id, data_type: integer, description: "{{ doc('table_id') }}"}
      - {name: file_name, data_type: varchar, description: "{{ doc('file_name') }}"}
      - {name: check_name, data_type: varchar, description: "{{ doc('check_name') }}"}
      - {name: result_json, data_type: varchar, description: "{{ doc('result_json') }}"}

  - name: audit_plausibility
    description: >-
      One row per check, zone and year: a result that a demographer would query, judged against human limits and the
      study's other zones, allowing for the zone's size. It may well be true.
    data_tests:
      - unique_grain: {arguments: {columns: [check_name, zone_code, year]}}
    columns:
      - {name: check_name, data_type: varchar, description: "{{ doc('check_name') }}"}
      - {name: zone_code, data_type: varchar, description: "{{ doc('zone_code') }}"}
      - {name: year, data_type: integer, description: "{{ doc('year') }}"}
      - {name: value, data_type: double, description: "{{ doc('audit_plausibility__value') }}"}
      - {name: message, data_type: varchar, description: "{{ doc('message') }}"}
      - {name: file_name, data_type: varchar, description: "{{ doc('audit_plausibility__file_name') }}"}
      - {name: is_impossible, data_type: boolean, description: "{{ doc('is_impossible') }}"}
      - {name: severity, data_type: double, description: "{{ doc('severity') }}"}

  - name: audit_skipped
    description: >-
      One row per table that was built empty, with the input that would fill it.
    columns:
      - {name: table_name, data_type: varchar, description: "{{ doc('table_name') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}

  - name: audit_build
    description: >-
      One row: what this warehouse was built from, and with which versions.
    columns:
      - {name: study_name, data_type: varchar, description: "{{ doc('study_name') }}"}
      - {name: study_title, data_type: varchar, description: "{{ doc('study_title') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: schema_version, data_type: integer, description: "{{ doc('schema_version') }}"}
      - {name: ravenstein_version, data_type: varchar, description: "{{ doc('ravenstein_version') }}"}
      - {name: python_version, data_type: varchar, description: "{{ doc('python_version') }}"}
      - {name: duckdb_version, data_type: varchar, description: "{{ doc('duckdb_version') }}"}
      - {name: dbt_version, data_type: varchar, description: "{{ doc('dbt_version') }}"}
      - {name: study_json, data_type: varchar, description: "{{ doc('study_json') }}"}
      - {name: input_fingerprint, data_type: varchar, description: "{{ doc('input_fingerprint') }}"}
      - {name: built_at, data_type: timestamp, description: "{{ doc('built_at') }}"}
