name: ravenstein
config-version: 2
profile: ravenstein
require-dbt-version: ">=1.12.0"

test-paths: [tests/data]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

# Only marts go into the warehouse file. Everything before them is built in the attached `scratch` file.
models:
  ravenstein:
    +materialized: table
    ingest:
      +database: scratch
    staging:
      +database: scratch
    intermediate:
      +database: scratch
    marts:
      +persist_docs: {relation: true, columns: true}
      wide:
        +materialized: view

seeds:
  +database: scratch

on-run-end:
  - "{{ record_test_results(results) }}"
