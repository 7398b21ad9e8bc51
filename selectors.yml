# `dbt build --selector NAME`, or `ravenstein build --select NAME`. The marts that one leaves out are made empty.
selectors:
  - name: core
    description: The star of flows, people and events, with the audit tables and the wide views.
    definition:
      union: &core
        - &with_parents {method: fqn, value: "ravenstein.marts.core.fct_*", parents: true, indirect_selection: cautious}
        - {<<: *with_parents, value: ravenstein.staging}
        - {<<: *with_parents, value: ravenstein.marts.sources}
        - {<<: *with_parents, value: dim_source}
        - {<<: *with_parents, value: dim_small_area}
        - {<<: *with_parents, value: int_days}
        - {<<: *with_parents, value: plausible_limits}
        - {<<: *with_parents, value: int_adjustments}
        - {<<: *with_parents, value: int_home_adjustments}
        - {<<: *with_parents, value: int_estimation_adjustments}
        - {<<: *with_parents, value: int_flow_fits}
        - {<<: *with_parents, value: int_distances}
        - {<<: *with_parents, value: int_area_flows}
        - {<<: *with_parents, value: int_whole_events}
        # These describe whatever else is built, and so come without their parents.
        - &alone {method: fqn, value: ravenstein.marts.core, indirect_selection: cautious}
        - {<<: *alone, value: ravenstein.marts.wide}
        - {<<: *alone, value: ravenstein.marts.audit}
        - {<<: *alone, value: ravenstein.intermediate.audit}

  - name: projections
    description: The core, with the rates, the projections and their back-tests and intervals, households, jobs, housing need and small areas.
    definition:
      union:
        - union: *core
        - {<<: *with_parents, value: ravenstein.marts.rates}
        - {<<: *with_parents, value: ravenstein.marts.projections}
        - {<<: *with_parents, value: ravenstein.marts.intervals}
        - {<<: *with_parents, value: ravenstein.marts.households}
        - {<<: *with_parents, value: ravenstein.marts.labour}
        - {<<: *with_parents, value: ravenstein.marts.planning}
        - {<<: *with_parents, value: ravenstein.marts.small_areas}
