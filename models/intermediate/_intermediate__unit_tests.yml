unit_tests:
  - name: flows_of_some_people_are_not_set_against_everyone
    model: int_exposure_years
    given:
      - input: ref('fct_zone_flow')
        format: csv
        rows: |
          year,age_group,sex,ethnic_group
          2000,young,all,all
          2000,old,all,all
          2001,young,all,all
          2002,all,female,all
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group
          2000,A,all,all,all
      - input: ref('dim_zone')
        format: csv
        rows: |
          zone_code,is_external
          A,false
      - input: ref('stg_ages')
        format: csv
        rows: |
          age_group,age_from,age_stop
          young,0,40
          old,40,200
      - input: ref('int_flow_years')
        format: csv
        rows: |
          year,interval_years
          2000,1
          2001,1
          2002,1
    expect:
      format: csv
      rows: |
        year,population_year,has_ages
        2000,2000,false

  - name: each_census_has_its_own_infant_share
    model: int_census_periods
    given:
      - input: ref('stg_sources')
        format: csv
        rows: |
          source_id,whole_id
          1,1
      - input: ref('fct_infant_migrant')
        format: csv
        rows: |
          source_id,year,infant_migrants
          1,1991,10
          1,2001,30
      - input: ref('fct_observed_flow')
        format: csv
        rows: |
          source_id,year,age_group,flow
          1,1991,young,80
          1,1991,old,500
          1,2001,young,120
      - input: ref('stg_ages')
        format: csv
        rows: |
          age_group,age_from
          young,0
          old,40
      - input: ref('int_flow_years')
        format: csv
        rows: |
          year,measure
          1991,transitions
          2001,transitions
          2002,moves
    expect:
      format: csv
      rows: |
        year,infant_share
        1991,0.125
        2001,0.25
        2002,0
