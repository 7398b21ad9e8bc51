unit_tests:
  - name: each_event_is_taken_over_its_own_interval
    model: fct_vital_measure
    given:
      - input: ref('int_whole_events')
        format: csv
        rows: |
          kind,year,zone_code,interval_years,events
          births,2001,A,1,20
          births,2001,B,1,20
          births,2001,B,1,
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          kind,whole_id,year,zone_code,age_stop,age_at,interval_years,quantity,is_suppressed
          deaths,1,2001,A,1,event,5,10,false
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,population
          2001,A,1000
          2001,B,1000
      - input: ref('int_vital_measures')
        rows: []
    expect:
      format: csv
      rows: |
        measure_name,value
        crude_birth_rate_per_1000,20
        infant_mortality_per_1000,100
        infant_mortality_against_nation,100

  - name: births_are_shared_among_birthplaces
    model: fct_lifetime
    given:
      - input: ref('int_lifetimes')
        format: csv
        rows: |
          year,sex,zone_code,other_zone_code,years,births
          2001,female,A,A,1,0.5
          2001,female,A,B,1,0.5
          2001,female,B,A,1,0
          2001,female,B,B,1,1
      - input: ref('int_whole_events')
        format: csv
        rows: |
          kind,year,zone_code,interval_years,events
          births,2001,A,1,200
          births,2001,B,5,1500
    expect:
      format: csv
      rows: |
        birth_zone_code,residence_zone_code,birthplace_share,births_to_natives
        A,A,1,200
        A,B,0.25,75
        B,A,0,0
        B,B,0.75,225
