unit_tests:
  - name: flows_inside_a_group_drop_out
    model: fct_group_flow
    given:
      - input: ref('fct_zone_flow')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,out_flow,in_flow
          2000,A,all,all,all,10,7
          2000,B,all,all,all,5,4
      - input: ref('bridge_zone_grouping')
        format: csv
        rows: |
          grouping_name,zone_code,member
          metro,A,yes
          metro,B,yes
      - input: ref('int_flows_inside_groups')
        format: csv
        rows: |
          year,grouping_name,member,age_group,sex,ethnic_group,flow
          2000,metro,yes,all,all,all,6
    expect:
      format: csv
      rows: |
        member,out_flow,in_flow,inside_flow
        yes,9,5,6

  - name: each_breakdown_gets_its_own_people
    model: int_area_flows
    given:
      - input: ref('fct_zone_flow')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,out_flow,in_flow
          2000,A,all,female,all,1,2
          2000,A,all,male,all,3,4
      - input: ref('fct_group_flow')
        rows: []
      - input: ref('int_zone_exposure')
        format: csv
        rows: |
          year,population_year,zone_code,age_group,sex,ethnic_group,population
          2000,2000,A,all,female,all,10
          2000,2000,A,all,male,all,20
      - input: ref('int_areas')
        format: csv
        rows: |
          grouping_name,zone_code,member
          zone,A,A
          zone,B,B
          zone,C,C
      - input: ref('int_flow_years')
        format: csv
        rows: |
          year,measure
          2000,moves
    expect:
      format: csv
      rows: |
        dimension,category,out_flow,in_flow,population
        total,all,4,6,30
        sex,female,1,2,10
        sex,male,3,4,20

  - name: rates_shares_and_indices
    model: int_area_indicators
    given:
      - input: ref('int_area_flows')
        format: csv
        rows: |
          year,grouping_name,member,dimension,category,measure,interval_years,out_flow,in_flow,population
          2000,zone,A,total,all,moves,1,30,10,1000
          2000,zone,B,total,all,moves,1,10,30,1000
          2001,zone,A,total,all,moves,1,60,20,1000
    expect:
      format: csv
      rows: |
        year,member,net_flow,net_rate_per_1000,out_share_pct,effectiveness_pct,out_index
        2000,A,-20,-20,75,-50,100
        2000,B,20,20,25,50,100
        2001,A,-40,-40,100,-50,200

  - name: intensity_times_effectiveness_is_the_net_rate
    model: int_system_indicators
    given:
      - input: ref('int_external_flows')
        rows: []
      - input: ref('int_area_flows')
        format: csv
        rows: |
          year,grouping_name,member,dimension,category,measure,interval_years,out_flow,in_flow,population
          2000,zone,A,total,all,moves,1,30,10,1000
          2000,zone,B,total,all,moves,1,10,30,1000
    expect:
      format: csv
      rows: |
        flow,intensity_pct,effectiveness_pct,aggregate_net_rate_pct
        40,2,50,1

  - name: one_grouping_fixes_k
    model: fct_courgeau
    given:
      - input: ref('int_system_indicators')
        format: csv
        rows: |
          year,area_count,intensity_pct
          2000,4,2.772588722239781
          2000,1,0
    expect:
      format: csv
      rows: |
        grouping_count,courgeau_k
        1,1

  - name: level_generation_and_distribution
    model: fct_area_corridor
    given:
      - input: ref('fct_corridor_flow')
        format: csv
        rows: |
          year,origin_code,destination_code,flow
          2000,A,B,10
          2000,A,C,30
          2000,B,A,40
      - input: ref('int_areas')
        format: csv
        rows: |
          grouping_name,zone_code,member
          zone,A,A
          zone,B,B
          zone,C,C
          half,A,n
          half,B,n
          half,C,s
    expect:
      format: csv
      rows: |
        origin_member,destination_member,level,generation,distribution
        A,B,80,0.5,0.25
        A,C,80,0.5,0.75
        B,A,80,0.5,1
        n,s,30,1,1

  - name: a_doubled_level_with_shifted_destinations
    model: fct_component_stability
    given:
      - input: ref('fct_area_corridor')
        format: csv
        rows: |
          year,grouping_name,origin_member,destination_member,flow,distribution
          2000,zone,A,B,10,0.25
          2000,zone,A,C,30,0.75
          2001,zone,A,B,40,0.5
          2001,zone,A,C,40,0.5
          2002,zone,A,B,300,0.5
          2002,zone,A,C,300,0.5
      - input: ref('int_flow_years')
        format: csv
        rows: |
          year,measure,interval_years
          2000,moves,1
          2001,moves,1
          2002,transitions,5
      - input: ref('int_covered_areas')
        format: csv
        rows: |
          year,grouping_name,member
          2000,zone,A
          2000,zone,B
          2000,zone,C
          2001,zone,A
          2001,zone,B
          2001,zone,C
          2002,zone,A
          2002,zone,B
          2002,zone,C
    expect:
      format: csv
      rows: |
        year,level_multiplier,generation_dissimilarity_pct,distribution_dissimilarity_pct
        2001,2,0,25
        2002,,0,0

  - name: each_balance_is_seen_from_both_ends
    model: int_net_balances
    given:
      - input: ref('fct_area_corridor')
        format: csv
        rows: |
          year,grouping_name,origin_member,destination_member,flow
          2000,zone,A,B,10
          2000,zone,B,A,4
    expect:
      format: csv
      rows: |
        member,partner,net_flow
        A,B,-6
        B,A,6

  - name: gains_and_losses_are_ranked_apart
    model: fct_net_balance
    given:
      - input: ref('int_net_balances')
        format: csv
        rows: |
          year,grouping_name,member,partner,net_flow
          2000,zone,A,B,6
          2000,zone,B,A,-6
          2000,zone,A,C,9
          2000,zone,C,A,-9
          2000,zone,B,C,1
          2000,zone,C,B,-1
    expect:
      format: csv
      rows: |
        member,partner,balance_rank
        A,C,1
        A,B,2
        B,A,1
        B,C,1
        C,A,1
        C,B,2

  - name: a_perfect_hierarchy
    model: fct_hierarchy
    given:
      - input: ref('int_net_balances')
        format: csv
        rows: |
          year,grouping_name,member,partner,net_flow
          2000,zone,A,B,6
          2000,zone,B,A,-6
          2000,zone,A,C,9
          2000,zone,C,A,-9
          2000,zone,B,C,1
          2000,zone,C,B,-1
    expect:
      format: csv
      rows: |
        member,hierarchy_rank,gains_from,loses_to,expected_gains_from
        A,1,2,0,2
        B,2,1,1,1
        C,3,0,2,0

  - name: half_the_corridors_share_all_flows
    model: fct_spatial_focus
    given:
      - input: ref('fct_area_corridor')
        format: csv
        rows: |
          year,grouping_name,origin_member,destination_member,flow
          2000,zone,A,B,4
          2000,zone,B,C,4
          2000,zone,C,A,4
      - input: ref('int_covered_areas')
        format: csv
        rows: |
          year,grouping_name,member
          2000,zone,A
          2000,zone,B
          2000,zone,C
    expect:
      format: csv
      rows: |
        connectivity_pct,gini,coefficient_of_variation
        50,0.5,1

  - name: mean_and_median_distance
    model: fct_distance_moved
    given:
      - input: ref('fct_corridor_flow')
        format: csv
        rows: |
          year,origin_code,destination_code,ethnic_group,flow
          2000,A,B,all,3
          2000,A,C,all,1
      - input: ref('int_distances')
        format: csv
        rows: |
          origin_code,destination_code,distance_km
          A,B,10
          A,C,50
    expect:
      format: csv
      rows: |
        dimension,mean_distance_km,median_distance_km
        total,20,10

  - name: groups_that_overlap_by_70_percent
    model: fct_destination_dissimilarity
    given:
      - input: ref('int_area_indicators')
        format: csv
        rows: |
          year,grouping_name,dimension,category,member,in_share_pct
          2000,zone,sex,female,A,80
          2000,zone,sex,female,B,20
          2000,zone,sex,male,A,50
          2000,zone,sex,male,B,50
    expect:
      format: csv
      rows: |
        category,other_category,dissimilarity_pct
        female,male,30

  - name: each_scale_has_its_own_rate
    model: fct_migration_scale
    given:
      - input: ref('dim_zone')
        format: csv
        rows: |
          zone_code,is_external
          A,false
          X,true
      - input: ref('dim_age')
        format: csv
        rows: |
          age_group,age_from,age_to
          all,0,
      - input: ref('fct_zone_flow')
        format: csv
        rows: |
          year,zone_code,age_group,measure,interval_years,out_flow
          2000,A,all,moves,1,20
          2000,X,all,moves,1,5
      - input: ref('fct_within_zone_flow')
        format: csv
        rows: |
          source_id,year,measure,interval_years,flow
          1,2000,moves,1,50
          2,2000,moves,1,70
          3,2000,moves,1,40
      - input: ref('stg_sources')
        format: csv
        rows: |
          source_id,whole_id
          1,1
          2,2
          3,1
      - input: ref('int_coverage')
        format: csv
        rows: |
          year,whole_id,zone_code,use
          2000,1,A,control
      - input: ref('int_whole_events')
        format: csv
        rows: |
          kind,year,zone_code,interval_years,events
          emigration,2000,A,2,8
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,age_group,population
          2000,A,all,1000
          2000,Uncovered,all,1000
    expect:
      format: csv
      rows: |
        scale,flow,rate_per_1000
        within_zones,90,90
        between_zones,20,20
        from_external_zones,5,5
        emigration,8,4

  - name: an_earlier_census_extends_the_register
    model: fct_intensity_index
    given:
      - input: ref('int_whole_population')
        format: csv
        rows: |
          year,zone_code,population
          1990,A,1000
          2000,A,1000
          2001,A,1000
          2001,Uncovered,1000
      - input: ref('fct_observed_flow')
        format: csv
        rows: |
          source_id,year,origin_code,destination_code,measure,interval_years,flow
          1,1990,A,B,transitions,1,10
          1,2000,A,B,transitions,1,20
          2,2000,A,B,moves,1,30
          2,2001,A,B,moves,1,30
          2,2001,External,A,moves,1,500
          3,2001,A,B,moves,1,15
      - input: ref('stg_sources')
        format: csv
        rows: |
          source_id,whole_id
          1,1
          2,2
          3,2
      - input: ref('int_coverage')
        format: csv
        rows: |
          year,whole_id,zone_code,youngest,oldest
          1990,1,A,0,200
          2000,1,A,0,200
          2000,2,A,0,200
          2001,2,A,0,200
    expect:
      format: csv
      rows: |
        year,measure,intensity_index
        1990,transitions,100
        2000,moves,200
        2001,moves,300
