exposures:
  - name: report
    type: dashboard
    description: The HTML file that `ravenstein report` writes.
    owner: {name: Ravenstein}
    depends_on:
      - ref('fct_flow')
      - ref('fct_zone_flow')
      - ref('fct_corridor_flow')
      - ref('fct_population')
      - ref('fct_schedule')
      - ref('fct_area_class')
      - ref('fct_class_schedule')
      - ref('fct_population_projection')
      - ref('fct_scenario_interval')
      - ref('fct_projection_draw')
      - ref('wide_projection_total')
      - ref('wide_past_component')
      - ref('wide_partner_flow')
      - ref('fct_validation')
      - ref('audit_adjustment')
  - name: bi_tools
    type: application
    description: The views that docs/bi-tools.md points BI tools at.
    owner: {name: Ravenstein}
    depends_on:
      - ref('wide_flow')
      - ref('wide_zone_flow')
      - ref('wide_population')
      - ref('wide_projection')
      - ref('wide_household')
      - ref('wide_component')
      - ref('wide_past_component')
      - ref('wide_fertility_rate')
      - ref('wide_event_rate')
  - name: superset
    type: dashboard
    description: The dashboard that `ravenstein superset` starts.
    owner: {name: Ravenstein}
    depends_on:
      - ref('wide_zone_flow')
      - ref('wide_partner_flow')
      - ref('wide_projection_total')
      - ref('wide_household')
