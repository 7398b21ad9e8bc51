unit_tests:
  - name: sources_are_compared_where_both_reach
    model: fct_census_comparison
    given:
      - input: ref('int_flow_evidence')
        format: csv
        rows: |
          margin_id,year,origin_code,age_group,flow
          1,2001,A,young,30
          1,2001,A,old,5
          1,2001,B,young,70
          2,2001,A,,20
          3,2001,,young,50
          4,2001,A,,999
      - input: ref('stg_margins')
        format: csv
        rows: |
          margin_id,source_id,dimensions,use,measure,interval_years,counts_within_moves
          1,1,OA,control,moves,1,false
          2,2,O,pattern,transitions,1,false
          3,3,A,pattern,transitions,1,false
          4,4,O,pattern,transitions,1,true
      - input: ref('int_moves_within_totals')
        rows: []
      - input: ref('int_flow_members')
        format: csv
        rows: |
          margin_id,year,dimension,member
          ,,Z,A
          ,,Z,B
          ,,A,young
          ,,A,old
          1,2001,Z,A
          1,2001,Z,B
          1,2001,A,young
          1,2001,A,old
          2,2001,Z,A
          3,2001,A,young
          4,2001,Z,A
    expect:
      format: csv
      rows: |
        census_source_id,dimension,moves,transitions,moves_per_transition
        2,total,35,20,1.75
        2,origin,35,20,1.75
        3,total,100,50,2
        3,age,100,50,2

  - name: unchanged_shares_keep_the_census_rate
    model: fct_transition_outflow
    given:
      - input: ref('int_flow_evidence')
        format: csv
        rows: |
          margin_id,year,origin_code,flow
          1,2001,A,100
          1,2001,B,100
          1,2001,External,200
      - input: ref('stg_margins')
        format: csv
        rows: |
          margin_id,source_id,dimensions,use,measure,interval_years,counts_within_moves
          1,1,O,pattern,transitions,1,false
      - input: ref('int_moves_within_totals')
        rows: []
      - input: ref('fct_corridor_flow')
        format: csv
        rows: |
          year,origin_code,measure,flow
          2005,A,moves,150
          2005,B,moves,150
          2005,External,moves,300
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,age_group,population
          2001,A,all,800
          2001,B,all,800
          2005,A,all,800
          2005,B,all,1600
    expect:
      format: csv
      rows: |
        year,origin_code,transitions
        2005,A,100
        2005,B,200
