# Only the materialisation of fct_flow reads stg_settings and int_flow_years, but dbt wants every ref given.
unit_tests:
  - name: a_flow_is_the_product_of_three_factors
    model: fct_flow
    description: >-
      Females are 2 x 3 x 5 = 30, as observed. Males are 2 x 4 x 5 = 40, which the sex ratio makes an estimate of 60,
      and the old, with no weight at the origin, have no row.
    given:
      - input: ref('factor_corridor')
        format: csv
        rows: |
          year,origin_code,destination_code,ethnic_group,corridor_weight,has_cells,is_observed
          2001,A,B,all,2,false,true
      - input: ref('factor_zone')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,origin_weight,destination_weight,sex_ratio
          2001,A,young,female,all,3,9,1
          2001,B,young,female,all,9,5,1
          2001,A,young,male,all,4,9,1.5
          2001,B,young,male,all,9,5,1.5
          2001,A,old,male,all,0,9,1
          2001,B,old,male,all,9,5,1
      - {input: ref('factor_cell'), rows: []}
      - {input: ref('stg_settings'), rows: []}
      - {input: ref('int_flow_years'), rows: []}
    expect:
      format: csv
      rows: |
        age_group,sex,unadjusted_flow,flow,basis
        young,female,30,30,observed
        young,male,40,60,estimated

  - name: a_cell_with_no_ethnic_group_is_a_fourth_factor_of_each
    model: fct_flow
    description: >-
      The young are 7 x 2 x 3 x 5 = 210 White and 7 x 1 x 2 x 4 = 56 Other. The observed cell of the old is White alone:
      10 x 2 x 1 x 1 = 20.
    given:
      - input: ref('factor_corridor')
        format: csv
        rows: |
          year,origin_code,destination_code,ethnic_group,corridor_weight,has_cells,is_observed
          2001,A,B,White,2,true,false
          2001,A,B,Other,1,true,false
      - input: ref('factor_zone')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,origin_weight,destination_weight,sex_ratio
          2001,A,young,all,White,3,9,1
          2001,B,young,all,White,9,5,1
          2001,A,young,all,Other,2,9,1
          2001,B,young,all,Other,9,4,1
          2001,A,old,all,White,1,9,1
          2001,B,old,all,White,9,1,1
          2001,A,old,all,Other,1,9,1
          2001,B,old,all,Other,9,1,1
      - input: ref('factor_cell')
        format: csv
        rows: |
          year,origin_code,destination_code,age_group,sex,ethnic_group,cell_weight,is_observed
          2001,A,B,young,all,,7,false
          2001,A,B,old,all,White,10,true
      - {input: ref('stg_settings'), rows: []}
      - {input: ref('int_flow_years'), rows: []}
    expect:
      format: csv
      rows: |
        age_group,ethnic_group,flow,basis
        young,White,210,estimated
        young,Other,56,estimated
        old,White,20,observed

  - name: intervals_are_even_on_the_root_scale_and_stop_at_zero
    model: fct_flow
    description: >-
      The root of 15.625 + 3/8 is 4, and a half-width of sqrt(2.046875 + 15.625/8) = 2 gives 2^2 - 3/8 to 6^2 - 3/8. One
      of 5 gives 0 to 9^2 - 3/8, and an observed flow is its own interval.
    given:
      - input: ref('factor_corridor')
        format: csv
        rows: |
          year,origin_code,destination_code,ethnic_group,corridor_weight,has_cells,is_observed,interval_noise,interval_misfit,interval_basis
          2001,A,B,all,15.625,false,false,2.046875,0.125,assumed
          2001,A,C,all,15.625,false,false,25,0,assumed
          2001,B,C,all,10,false,true,25,0,assumed
      - input: ref('factor_zone')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,origin_weight,destination_weight,sex_ratio
          2001,A,all,all,all,1,1,1
          2001,B,all,all,all,1,1,1
          2001,C,all,all,all,1,1,1
      - {input: ref('factor_cell'), rows: []}
      - {input: ref('stg_settings'), rows: []}
      - {input: ref('int_flow_years'), rows: []}
    expect:
      format: csv
      rows: |
        origin_code,destination_code,flow_lower,flow_upper,interval_basis
        A,B,3.625,35.625,assumed
        A,C,0,80.625,assumed
        B,C,10,10,observed
