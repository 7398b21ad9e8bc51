unit_tests:
  - name: immigration_counts_without_emigration
    model: fct_zone_component
    given:
      - input: ref('fct_cohort_component')
        format: csv
        rows: |
          year,interval_years,zone_code,age_group,initial_population,in_flow,out_flow,immigration,emigration,final_population
          2001,1,A,all,1000,10,20,50,,1040
          2001,1,B,all,1000,20,10,,,1010
    expect:
      format: csv
      rows: |
        zone_code,net_external,balance_class
        A,50,"internal loss, external gain, total gain"
        B,,"internal gain, total gain"
