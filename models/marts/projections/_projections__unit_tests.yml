unit_tests:
  - name: projected_cells_stand_beside_observed_ones
    model: int_projection_errors
    given:
      - input: ref('fct_reference_projection')
        rows: []
      - input: ref('int_every_projection')
        format: csv
        rows: |
          scenario,method,base_year,year,zone_code,age_group,sex,population
          principal,cohort_component,2000,2001,A,0-4,all,60
          principal,cohort_component,2000,2001,A,5+,all,40
          principal,cohort_component,2000,2002,A,0-4,all,60
          principal,cohort_component,2000,2002,A,5+,all,40
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,age_group,sex,population
          2001,A,0-4,all,50
          2001,A,5+,all,50
          2002,A,all,all,80
    expect:
      format: csv
      rows: |
        year,five_year_age,projected,observed
        2001,0,60,50
        2001,5,40,50
        2002,0,60,
        2002,5,40,
        2002,,,80

  - name: cells_are_scored_only_where_both_sides_have_them
    model: int_projection_scores
    given:
      - input: ref('int_backtest_errors')
        rows: []
      - input: ref('int_projection_errors')
        format: csv
        rows: |
          year,zone_code,five_year_age,compared_sex,projected,observed
          2001,A,0,female,35,20
          2001,A,0,male,25,30
          2001,A,5,all,40,50
          2002,A,0,all,100,
          2002,A,,all,,80
    expect:
      format: csv
      rows: |
        year,zone_error_pct,age_sex_error_pct,age_error_pct
        2001,0,30,20
        2002,25,,

  - name: dependency_needs_groups_that_start_at_15_and_65
    model: fct_projection_summary
    given:
      - input: ref('int_every_projection')
        format: csv
        rows: |
          scenario,method,base_year,year,zone_code,age_group,sex,population
          principal,cohort_component,2000,2001,A,0-14,all,25
          principal,cohort_component,2000,2001,A,15-64,all,100
          principal,cohort_component,2000,2001,A,65+,all,50
          principal,cohort_component,2000,2001,B,0-19,all,25
          principal,cohort_component,2000,2001,B,20-64,all,100
          principal,cohort_component,2000,2001,B,65+,all,50
    expect:
      format: csv
      rows: |
        zone_code,child_dependency_pct,old_age_dependency_pct,national_share_pct
        A,25,50,50
        B,,,50
