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
    # The models before the marts may change in any release, and `dbt docs` greys them.
    ingest: &internal
      +database: scratch
      +docs: {node_color: "#9aa0a6"}
    staging: *internal
    intermediate: *internal
    marts:
      +access: public
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      wide:
        +materialized: view

seeds:
  +database: scratch

on-run-start:
  - "{{ create_unselected_marts() }}"

on-run-end:
  - "{{ record_test_results(results) }}"
