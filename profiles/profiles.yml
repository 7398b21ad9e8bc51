ravenstein:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('RAVENSTEIN_WORK', 'target') }}/warehouse.duckdb"
      attach:
        - path: "{{ env_var('RAVENSTEIN_WORK', 'target') }}/scratch.duckdb"
          alias: scratch
      threads: 2
      config_options:
        # So that DuckDB 1.x drivers, which many BI tools carry, can open the file.
        storage_compatibility_version: v1.0.0
        checkpoint_threshold: 256MB
        autoinstall_known_extensions: false
        # One thread per query adds floating-point numbers in one order, so builds repeat exactly.
        threads: "{{ env_var('RAVENSTEIN_QUERY_THREADS', '1') }}"
        memory_limit: "{{ env_var('RAVENSTEIN_QUERY_MEMORY', '1200MB') }}"
