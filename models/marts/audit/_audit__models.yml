models:
  - name: audit_adjustment
    description: >-
      One row per source, year and step that changed, filled, assumed or left out anything. Steps overlap, so
      their amounts do not add up.
    columns:
      - {name: source_id, description: "{{ doc('source_id') }}"}
      - {name: file_name, description: "{{ doc('file_name') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: step, description: "{{ doc('step') }}"}
      - {name: detail, description: "{{ doc('detail') }}"}
      - {name: amount, description: "{{ doc('amount') }}"}
      - {name: total_change, description: "{{ doc('total_change') }}"}
      - {name: largest_change, description: "{{ doc('largest_change') }}"}
      - {name: is_warning, description: "{{ doc('is_warning') }}"}

  - name: audit_balancing
    description: >-
      One row per year estimated: how its fit to the margins went.
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: status, description: "{{ doc('audit_balancing__status') }}"}
      - {name: iterations, description: "{{ doc('iterations') }}"}
      - {name: worst_margin, description: "{{ doc('worst_margin') }}"}
      - {name: worst_cell, description: "{{ doc('worst_cell') }}"}
      - {name: worst_error, description: "{{ doc('worst_error') }}"}
      - {name: cell_count, description: "{{ doc('cell_count') }}"}

  - name: audit_check
    description: >-
      One row per check run in the build. A warehouse is published only if every one passed.
    columns:
      - {name: tool, description: "{{ doc('tool') }}"}
      - {name: check_name, description: "{{ doc('check_name') }}"}
      - {name: subject, description: "{{ doc('subject') }}"}
      - {name: status, description: "{{ doc('audit_check__status') }}"}
      - {name: failures, description: "{{ doc('failures') }}"}

  - name: audit_plausibility
    description: >-
      One row per check, zone and year: a result that a demographer would query, judged against human limits and the
      study's other zones, allowing for the zone's size. It may well be true.
    data_tests:
      - unique_grain: {arguments: {columns: [check_name, zone_code, year]}}
    columns:
      - {name: check_name, description: "{{ doc('check_name') }}"}
      - {name: zone_code, description: "{{ doc('zone_code') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: value, description: "{{ doc('audit_plausibility__value') }}"}
      - {name: message, description: "{{ doc('message') }}"}
      - {name: file_name, description: "{{ doc('audit_plausibility__file_name') }}"}
      - {name: is_impossible, description: "{{ doc('is_impossible') }}"}
      - {name: severity, description: "{{ doc('severity') }}"}

  - name: audit_skipped
    description: >-
      One row per table that was built empty, with the input that would fill it.
    columns:
      - {name: table_name, description: "{{ doc('table_name') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}

  - name: audit_build
    description: >-
      One row: what this warehouse was built from, and with which versions.
    columns:
      - {name: study_name, description: "{{ doc('study_name') }}"}
      - {name: study_title, description: "{{ doc('study_title') }}"}
      - {name: is_synthetic, description: "{{ doc('is_synthetic') }}"}
      - {name: schema_version, description: "{{ doc('schema_version') }}"}
      - {name: ravenstein_version, description: "{{ doc('ravenstein_version') }}"}
      - {name: python_version, description: "{{ doc('python_version') }}"}
      - {name: duckdb_version, description: "{{ doc('duckdb_version') }}"}
      - {name: dbt_version, description: "{{ doc('dbt_version') }}"}
      - {name: study_json, description: "{{ doc('study_json') }}"}
      - {name: input_fingerprint, description: "{{ doc('input_fingerprint') }}"}
      - {name: built_at, description: "{{ doc('built_at') }}"}
