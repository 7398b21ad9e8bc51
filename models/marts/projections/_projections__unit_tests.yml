unit_tests:
  - name: cells_are_scored_only_where_both_sides_have_them
    model: fct_projection_score
    given:
      - input: ref('int_projected_populations')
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
        year,zone_error_pct,age_sex_error_pct
        2001,0,20
        2002,25,

  - name: dependency_needs_groups_that_start_at_15_and_65
    model: fct_projection_summary
    given:
      - input: ref('int_projected_populations')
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
