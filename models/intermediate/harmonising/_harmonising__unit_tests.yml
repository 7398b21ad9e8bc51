# int_counts_stated asks the database which dimensions are not stated. A fixture is not there, so its tests say which.
unit_tests:
  - name: counts_not_stated_follow_the_most_similar_cells
    model: int_counts_stated
    description: >-
      Old to City's 20 go 60:20, as its own ages do: 15 and 5. Old to Port's 8 go 60:180, as all from Old do, and New's
      16 go 180:180, as the whole table does.
    overrides: {macros: {dimensions_not_stated: [age]}}
    given:
      - input: ref('stg_counts')
        format: csv
        rows: |
          table_id,year,origin,destination,age_from,is_age_not_stated,quantity,is_estimated
          1,2001,Old,City,0,false,60,false
          1,2001,Old,City,30,false,20,false
          1,2001,Old,Town,30,false,160,false
          1,2001,Town,City,0,false,120,false
          1,2001,Old,City,,true,20,false
          1,2001,Old,Port,,true,8,false
          1,2001,New,City,,true,16,false
    expect:
      format: csv
      rows: |
        origin,destination,age_from,quantity,is_estimated
        Old,City,0,60,false
        Old,City,30,20,false
        Old,Town,30,160,false
        Town,City,0,120,false
        Old,City,0,15,true
        Old,City,30,5,true
        Old,Port,0,2,true
        Old,Port,30,6,true
        New,City,0,8,true
        New,City,30,8,true

  - name: an_origin_not_stated_follows_the_reverse_flows
    model: int_counts_stated
    description: >-
      No flow into A has an origin, so its 8 come from B and C as A's 30 and 10 go to them: 6 and 2.
    overrides: {macros: {dimensions_not_stated: [origin]}}
    given:
      - input: ref('stg_counts')
        format: csv
        rows: |
          table_id,year,origin,destination,quantity
          1,2001,A,B,30
          1,2001,A,C,10
          1,2001,not stated,A,8
    expect:
      format: csv
      rows: |
        origin,destination,quantity
        A,B,30
        A,C,10
        B,A,6
        C,A,2

  - name: reference_flows_cross_the_border_of_a_part
    model: int_reference_flows
    description: >-
      East is a part of Old, and sends 30 + 10 = 40 to the two areas of City. Moves inside East, between other zones,
      from the unsplit Old, or in a table of truth are no reference.
    given:
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,origin,destination,quantity
          1,East,City,30
          1,East,Suburb,10
          1,City,East,5
          1,East,East,9
          1,City,Town,7
          1,Old,City,100
          2,East,City,99
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,source_id,use
          1,1,control
          2,1,truth
      - input: ref('stg_areas')
        format: csv
        rows: |
          source_id,area,zone_code,share
          1,Old,East,
          1,East,East,1
          1,City,City,1
          1,Suburb,City,1
          1,Town,Town,1
    expect:
      format: csv
      rows: |
        table_id,origin_code,destination_code,flow
        1,East,City,40
        1,City,East,5

  - name: shares_are_given_or_follow_the_nearest_flows_or_are_equal
    model: int_area_shares
    description: >-
      The nearest year with both parts of Old is 2000, when East has 20 + 10 of their 40 moves, or 0.75. Given keeps its
      own shares, and Lost, whose parts no table has, is halved.
    given:
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,year,origin,destination,zone
          1,2001,Old,Given,
          1,2001,,,Lost
      - {input: ref('stg_tables'), rows: [{table_id: 1, source_id: 1}]}
      - input: ref('stg_areas')
        format: csv
        rows: |
          source_id,area,zone_code,share
          1,Old,East,
          1,Old,West,
          1,Given,North,0.6
          1,Given,South,0.4
          1,Lost,South,
          1,Lost,Isle,
      - input: ref('int_reference_flows')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,flow
          2,1990,East,West,50
          2,2000,East,City,20
          2,2000,City,East,10
          2,2000,West,City,10
          2,2001,East,City,99
    expect:
      format: csv
      rows: |
        area,zone_code,share,is_by_corridor,reference_year,contributor_count
        Old,East,0.75,true,2000,1
        Old,West,0.25,true,2000,1
        Given,North,0.6,false,,1
        Given,South,0.4,false,,2
        Lost,South,0.5,true,,2
        Lost,Isle,0.5,true,,1

  - name: flows_between_parts_scale_with_out_flow_and_come_off_the_diagonal
    model: int_flows_between_parts
    description: >-
      In the reference 10 go from East to West for 30 + 10 that leave Old, so 80 leavers imply 20. These come off the
      diagonal 3:1, as 15 and 5; but in 2002 it holds only 8, and loses 6 and 2.
    given:
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,year,origin,destination,quantity
          1,2001,Old,City,80
          1,2001,Old,Old,160
          1,2002,Old,City,80
          1,2002,Old,Old,8
      - {input: ref('stg_tables'), rows: [{table_id: 1, kind: flows}]}
      - input: ref('int_area_shares')
        format: csv
        rows: |
          table_id,year,area,zone_code,share,contributor_count,reference_table_id,reference_year
          1,2001,Old,East,0.75,1,2,2000
          1,2001,Old,West,0.25,1,2,2000
          1,2001,City,City,1,1,,
          1,2002,Old,East,0.75,1,2,2000
          1,2002,Old,West,0.25,1,2,2000
          1,2002,City,City,1,1,,
      - input: ref('int_reference_flows')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,flow
          2,2000,East,City,30
          2,2000,West,City,10
          2,2000,East,West,10
    expect:
      format: csv
      rows: |
        year,origin_code,destination_code,quantity
        2001,East,West,20
        2001,East,East,-15
        2001,West,West,-5
        2002,East,West,20
        2002,East,East,-6
        2002,West,West,-2

  - name: areas_are_split_merged_or_left_out
    model: int_counts_zoned
    description: >-
      Old splits 60:40, so its 75 to City become 45 and 30, its 10 within stay inside each part as 6 and 4, and its 200
      people become 120 and 80. City takes in Suburb, 7 + 3 = 10, and Abroad is no zone.
    given:
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,year,origin,destination,zone,quantity,is_estimated
          1,2001,Old,City,,75,false
          1,2001,Old,Old,,10,false
          1,2001,,,Old,200,false
          1,2001,Suburb,City,,7,false
          1,2001,City,City,,3,false
          1,2001,City,Abroad,,9,false
      - input: ref('int_area_shares')
        format: csv
        rows: |
          table_id,year,area,zone_code,share
          1,2001,Old,East,0.6
          1,2001,Old,West,0.4
          1,2001,City,City,1
          1,2001,Suburb,City,1
      - {input: ref('int_reference_flows'), rows: []}
      - {input: ref('int_flows_between_parts'), rows: []}
    expect:
      format: csv
      rows: |
        origin_code,destination_code,zone_code,quantity,is_estimated
        East,City,,45,true
        West,City,,30,true
        East,East,,6,true
        West,West,,4,true
        ,,East,120,true
        ,,West,80,true
        City,City,,10,false

  - name: an_area_with_no_shares_is_split_corridor_by_corridor
    model: int_counts_zoned
    description: >-
      Old's 100 to City go 30:10 and its 80 from City go 10:30, as in the reference, which lacks Town, so those 8 are
      halved. The 6 between the parts are added.
    given:
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,year,origin,destination,quantity
          1,2001,Old,City,100
          1,2001,City,Old,80
          1,2001,Old,Town,8
      - input: ref('int_area_shares')
        format: csv
        rows: |
          table_id,year,area,zone_code,share,is_by_corridor,reference_table_id,reference_year
          1,2001,Old,East,0.5,true,2,2000
          1,2001,Old,West,0.5,true,2,2000
          1,2001,City,City,1,false,,
          1,2001,Town,Town,1,false,,
      - input: ref('int_reference_flows')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,flow
          2,2000,East,City,30
          2,2000,West,City,10
          2,2000,City,East,10
          2,2000,City,West,30
      - input: ref('int_flows_between_parts')
        rows: [{table_id: 1, year: 2001, origin_code: East, destination_code: West, quantity: 6}]
    expect:
      format: csv
      rows: |
        origin_code,destination_code,quantity
        East,City,75
        West,City,25
        City,East,20
        City,West,60
        East,Town,4
        West,Town,4
        East,West,6

  - name: a_lag_moves_counts_back_and_leaves_out_incomplete_years
    model: int_calendar
    description: >-
      Three months late, 2000 is 9/12 of the published 2000 and 3/12 of 2001, and 1999 and 2001 are incomplete. Twelve
      months late, all of 2001 is 2000.
    given:
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,lag_months,sum_years
          1,3,1
          2,12,1
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year
          1,2000
          1,2001
          2,2001
    expect:
      format: csv
      rows: |
        table_id,published_year,year,share
        1,2000,2000,0.75
        1,2001,2000,0.25
        2,2001,2000,1

  - name: only_whole_periods_are_summed
    model: int_calendar
    description: >-
      Of 2000 to 2002, two-year periods hold 2001 + 2002, counting back from the last year, or 2000 + 2001 if they end
      in 2001.
    given:
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,lag_months,sum_years,period_end
          1,0,2,
          2,0,2,2001
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year
          1,2000
          1,2001
          1,2002
          2,2000
          2,2001
          2,2002
    expect:
      format: csv
      rows: |
        table_id,published_year,year,share
        1,2001,2002,1
        1,2002,2002,1
        2,2000,2001,1
        2,2001,2001,1

  - name: a_place_of_30_named_at_only_one_end_is_absent
    model: int_absent_places
    description: >-
      A sent 30 in 2000, and is only a destination in 2001. B's 29 are few enough to fall to none, and C is at neither
      end, so is simply not covered.
    given:
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,quantity
          1,2000,A,Hub,30
          1,2000,B,Hub,29
          1,2000,C,Hub,50
          1,2001,Hub,A,1
          1,2001,Hub,B,1
          1,2001,D,Hub,1
      - {input: ref('stg_tables'), rows: [{table_id: 1, whole_id: 1, dimensions: OD, sum_years: 1, lag_months: 0}]}
    expect:
      rows: [{year: 2001, side: origin, place: A, known_year: 2000}]

  - name: a_places_size_is_that_of_both_sexes
    model: int_absent_places
    description: A had 25 + 25 = 50, which is too many to fall to none.
    given:
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year,zone_code,sex,quantity
          1,2000,A,male,25
          1,2000,A,female,25
          1,2001,B,male,1
      - {input: ref('stg_tables'), rows: [{table_id: 1, whole_id: 1, dimensions: ZS, sum_years: 2, lag_months: 0}]}
    expect:
      rows: [{year: 2001, place: A, sex: male}, {year: 2001, place: A, sex: female}]

  - name: a_missing_sex_is_absent_only_where_years_are_added
    model: int_absent_places
    description: >-
      Both tables lack the males of 2001, but only the first sums its years. Its nearest males are one year off, in
      2002, not two, in 1999.
    given:
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year,zone_code,sex,quantity
          1,1999,A,male,40
          1,2001,A,female,5
          1,2002,A,male,40
          2,2001,A,female,5
          2,2002,A,male,40
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,whole_id,dimensions,sum_years,lag_months
          1,1,ZS,2,0
          2,2,ZS,1,0
    expect:
      rows: [{table_id: 1, year: 2001, side: zone, place: A, sex: male, known_year: 2002}]

  - name: counts_shared_between_years_are_estimates
    model: int_counts_dated
    description: The year 2000 gets 0.75 x 100 + 0.25 x 200 = 125. The calendar leaves out 2002.
    given:
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year,quantity,is_estimated
          1,2000,100,false
          1,2001,200,false
          1,2002,999,false
      - input: ref('int_calendar')
        format: csv
        rows: |
          table_id,published_year,year,share
          1,2000,2000,0.75
          1,2001,2000,0.25
      - {input: ref('int_absent_places'), rows: []}
    expect:
      rows: [{year: 2000, quantity: 125, is_estimated: true}]

  - name: a_period_that_lacks_a_year_of_a_place_is_unknown
    model: int_counts_dated
    description: >-
      A has 10 + 20 = 30. B is absent in 2001, so its period is not 40 + 0 but unknown, which is written as a suppressed
      0.
    given:
      - input: ref('int_counts_zoned')
        format: csv
        rows: |
          table_id,year,zone_code,quantity,is_estimated,is_suppressed
          1,2000,A,10,false,false
          1,2001,A,20,false,false
          1,2000,B,40,false,false
      - input: ref('int_calendar')
        format: csv
        rows: |
          table_id,published_year,year,share
          1,2000,2001,1
          1,2001,2001,1
      - input: ref('int_absent_places')
        rows: [{table_id: 1, year: 2001, side: zone, place: B, known_table_id: 1, known_year: 2000}]
    expect:
      format: csv
      rows: |
        year,zone_code,quantity,is_estimated,is_suppressed
        2001,A,30,false,false
        2001,B,0,false,true

  - name: age_profiles_add_flows_and_people_by_their_own_zone
    model: int_age_profiles
    description: >-
      A sends 10 + 20 = 30, an in-total belongs to its destination, and a national count to 'all'. Deaths, and counts
      with no age, have no profile.
    given:
      - input: ref('int_counts_dated')
        format: csv
        rows: |
          table_id,origin_code,destination_code,age_from,sex,quantity
          1,A,B,0,,10
          1,A,C,0,,20
          1,,B,0,,5
          1,A,B,,,99
          2,,,0,male,700
          3,,,0,,99
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,kind
          1,flows
          2,population
          3,deaths
    expect:
      format: csv
      rows: |
        table_id,zone_code,sex,quantity
        1,A,all,30
        1,B,all,5
        2,all,male,700

  - name: fine_ages_are_added_and_broad_ages_are_split
    model: int_counts_harmonised
    description: >-
      Ages 0-4 and 5-9 add to 10 + 20 = 30, and A's 80 aged 10+ split by A's shares into 60 and 20. The events of table
      2 keep their own group.
    given:
      - input: ref('int_counts_dated')
        format: csv
        rows: |
          table_id,year,zone_code,age_from,age_stop,quantity,is_estimated
          1,2001,A,0,5,10,false
          1,2001,A,5,10,20,false
          1,2001,A,10,200,80,false
          2,2001,A,0,1,7,false
      - input: ref('stg_ages')
        format: csv
        rows: |
          age_group,age_from,age_stop
          0-9,0,10
          10-39,10,40
          40+,40,200
      - input: ref('int_age_splits')
        format: csv
        rows: |
          table_id,year,zone_code,sex,age_from,age_stop,to_age_from,share
          1,2001,A,all,10,200,10,0.75
          1,2001,A,all,10,200,40,0.25
          1,2001,B,all,10,200,40,1
      - input: ref('int_age_profiles')
        format: csv
        rows: |
          table_id,age_from,age_stop
          1,0,5
          1,5,10
          1,10,200
    expect:
      format: csv
      rows: |
        table_id,age_group,age_from,age_stop,quantity,is_estimated
        1,0-9,0,10,30,false
        1,10-39,10,40,60,true
        1,40+,40,200,20,true
        2,,0,1,7,false

  - name: a_table_covers_the_zones_that_its_file_names_that_year
    model: int_coverage
    description: >-
      Out-moves name A and in-moves name B in 2000, so both tables cover both, at every age. In 2001 only A's females
      are named, and nothing is known of the rest.
    given:
      - input: ref('int_counts_dated')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,sex
          1,2000,A,,
          2,2000,,B,
          1,2001,A,,female
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,source_id
          1,1
          2,1
    expect:
      format: csv
      rows: |
        table_id,year,zone_code,sex,youngest,oldest
        1,2000,A,,0,200
        1,2000,B,,0,200
        2,2000,A,,0,200
        2,2000,B,,0,200
        1,2001,A,female,0,200

  - name: a_year_that_reaches_75_covers_the_oldest_ages
    model: int_coverage
    description: >-
      The table runs to 200, so 2001, which stops at 75, had no one older. Of those past 70 in 2002, nothing is known.
    given:
      - input: ref('int_counts_dated')
        format: csv
        rows: |
          table_id,year,age_from,age_stop
          1,2000,0,200
          1,2001,0,75
          1,2002,15,70
      - {input: ref('stg_tables'), rows: [{table_id: 1, source_id: 1}]}
    expect:
      format: csv
      rows: |
        year,youngest,oldest
        2000,0,200
        2001,0,200
        2002,15,70

  - name: elsewhere_is_the_external_zone_of_that_code
    model: int_elsewhere
    description: Of two external zones, only the one coded 'elsewhere' is the rest of the country.
    given:
      - input: ref('dim_zone')
        format: csv
        rows: |
          zone_code,is_external
          elsewhere,true
          abroad,true
    expect:
      rows: [{zone_code: elsewhere}]

  - name: detail_by_age_then_by_sex_outranks_the_order_of_sources
    model: int_counts_ranked
    description: >-
      In A the third table wins by its ages, in B the second by its sexes, and in C the first is listed before the
      fourth. The rest of the country is left out.
    given:
      - input: ref('int_counts_harmonised')
        format: csv
        rows: |
          table_id,year,zone_code,sex
          2,2001,A,female
          3,2001,A,
          1,2001,B,
          2,2001,B,female
          2,2001,B,male
          1,2001,C,
          4,2001,C,
          1,2001,elsewhere,
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,whole_id,kind
          1,1,population
          2,2,population
          3,3,population
          4,4,population
      - {input: ref('int_elsewhere'), rows: [{zone_code: elsewhere}]}
      - input: ref('int_coverage')
        format: csv
        rows: |
          table_id,whole_id,kind,dimensions,year,zone_code,sex,youngest,oldest
          2,2,population,ZS,2001,A,female,0,200
          2,2,population,ZS,2001,A,male,0,200
          3,3,population,ZA,2001,A,,0,200
          1,1,population,Z,2001,B,,0,200
          2,2,population,ZS,2001,B,female,0,200
          2,2,population,ZS,2001,B,male,0,200
          1,1,population,Z,2001,C,,0,200
          4,4,population,Z,2001,C,,0,200
    expect:
      format: csv
      rows: |
        table_id,zone_code,sex,is_used
        2,A,female,false
        3,A,,true
        1,B,,false
        2,B,female,true
        2,B,male,true
        1,C,,true
        4,C,,false

  - name: a_few_ages_never_replace_a_whole
    model: int_counts_ranked
    description: >-
      Ages 0-16 are 17/85 of everyone, so they lose to A's total, and in B are used but not whole. In C a third table
      has the rest, and 17/85 + 68/85 = 1.
    given:
      - input: ref('int_counts_harmonised')
        format: csv
        rows: |
          table_id,year,zone_code
          1,2001,A
          2,2001,A
          1,2001,B
          1,2001,C
          3,2001,C
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,whole_id,kind
          1,1,population
          2,2,population
          3,3,population
      - {input: ref('int_elsewhere'), rows: []}
      - input: ref('int_coverage')
        format: csv
        rows: |
          table_id,whole_id,kind,dimensions,year,zone_code,youngest,oldest
          1,1,population,ZA,2001,A,0,17
          2,2,population,Z,2001,A,0,200
          1,1,population,ZA,2001,B,0,17
          1,1,population,ZA,2001,C,0,17
          3,3,population,ZA,2001,C,17,200
    expect:
      format: csv
      rows: |
        table_id,zone_code,is_used,is_whole
        1,A,false,false
        2,A,true,true
        1,B,true,false
        1,C,true,true
        3,C,true,true

  - name: one_sex_or_one_ethnic_group_is_not_everyone
    model: int_counts_ranked
    description: Beside A's total, B's females are 1/2 of everyone, and C's table of a single group counts for none.
    given:
      - input: ref('int_counts_harmonised')
        format: csv
        rows: |
          table_id,year,zone_code,sex,ethnic_group
          1,2001,A,,
          2,2001,B,female,
          3,2001,C,,Asian
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,whole_id,kind
          1,1,population
          2,2,population
          3,3,population
      - {input: ref('int_elsewhere'), rows: []}
      - input: ref('int_coverage')
        format: csv
        rows: |
          table_id,whole_id,kind,dimensions,year,zone_code,sex,youngest,oldest
          1,1,population,Z,2001,A,,0,200
          2,2,population,ZS,2001,B,female,0,200
          3,3,population,ZE,2001,C,,0,200
    expect:
      format: csv
      rows: |
        zone_code,is_used,is_whole
        A,true,true
        B,true,false
        C,true,false

  - name: an_outranked_table_divides_people_among_ethnic_groups
    model: int_population
    description: >-
      The 200 young divide 30:10, as in the outranked table: 150 and 50. It has no old, so those 80 divide as all its
      people do, 30 + 10 to 10 + 30.
    given:
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          kind,whole_id,year,zone_code,age_group,ethnic_group,quantity,is_used,is_one_group,basis
          population,1,2001,A,young,,200,true,false,observed
          population,1,2001,A,old,,80,true,false,observed
          population,2,2001,A,young,White,30,false,false,observed
          population,2,2001,A,young,Other,10,false,false,observed
          population,2,2001,A,middle,White,10,false,false,observed
          population,2,2001,A,middle,Other,30,false,false,observed
    expect:
      format: csv
      rows: |
        age_group,ethnic_group,population,basis
        young,White,150,estimated
        young,Other,50,estimated
        old,White,40,estimated
        old,Other,40,estimated

  - name: a_suppressed_population_is_null_and_not_zero
    model: int_population
    description: >-
      A has no one, B is unknown, and C's 5 stand for a merged cell that is partly suppressed. Deaths are not people.
    given:
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          kind,zone_code,quantity,is_suppressed,is_used
          population,A,0,false,true
          population,B,0,true,true
          population,C,5,true,true
          deaths,A,9,false,true
    expect:
      format: csv
      rows: |
        zone_code,age_group,sex,ethnic_group,population
        A,all,all,all,0
        B,all,all,all,
        C,all,all,all,5

  - name: places_are_whole_by_kind_and_listed_once
    model: int_whole_places
    description: A's two whole cells of people give one row, and its partial deaths give none.
    given:
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          kind,year,zone_code,is_whole
          population,2001,A,true
          population,2001,A,true
          deaths,2001,A,false
    expect:
      rows: [{kind: population, year: 2001, zone_code: A}]

  - name: a_suppressed_cell_is_filled_in_the_proportion_of_other_zones
    model: int_whole_population
    description: >-
      B has 50/100 of A's young, so it is given 0.5 x 40 = 20 old. C's people are not whole, so they are left out and
      lend nothing.
    given:
      - input: ref('fct_population')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,population,basis
          2001,A,young,all,all,100,observed
          2001,A,old,all,all,40,observed
          2001,B,young,all,all,50,observed
          2001,C,old,all,all,999,observed
      - input: ref('int_population')
        format: csv
        rows: |
          year,zone_code,age_group,sex,ethnic_group,population
          2001,B,young,all,all,50
          2001,B,old,all,all,
      - input: ref('int_whole_places')
        format: csv
        rows: |
          kind,year,zone_code
          population,2001,A
          population,2001,B
          deaths,2001,C
    expect:
      format: csv
      rows: |
        zone_code,age_group,population,basis
        A,young,100,observed
        A,old,40,observed
        B,young,50,observed
        B,old,20,assumed

  - name: suppressed_events_are_null_and_not_zero
    model: int_whole_events
    description: >-
      A's deaths at 0-39 are suppressed, and come back as null beside the 12 that are shown, which are only partly so.
      B's deaths are not whole.
    given:
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          kind,year,zone_code,age_from,age_stop,quantity,is_used,is_suppressed,source_id
          deaths,2001,A,0,40,0,true,true,2
          deaths,2001,A,40,200,12,true,true,2
          deaths,2001,A,0,200,0,false,true,2
      - input: ref('fct_vital_event')
        format: csv
        rows: |
          kind,year,zone_code,age_from,events,source_id
          deaths,2001,A,40,12,2
          deaths,2001,B,40,7,2
      - {input: ref('stg_sources'), rows: [{source_id: 2, whole_id: 1}]}
      - input: ref('int_whole_places')
        format: csv
        rows: |
          kind,year,zone_code
          deaths,2001,A
          births,2001,B
    expect:
      format: csv
      rows: |
        zone_code,age_from,age_to,events,whole_id
        A,0,39,,1
        A,40,,12,1

  - name: zones_and_areas_that_a_year_lacks_are_named
    model: int_coverage_gaps
    description: In 2001 no control has Bath, Ayr has one of its two areas, and table 2 lacks Ayr's rows.
    given:
      - input: ref('int_coverage')
        format: csv
        rows: |
          table_id,use,year,zone_code
          1,control,2000,A
          1,control,2000,B
          1,control,2001,A
          2,pattern,2001,B
      - input: ref('int_area_shares')
        format: csv
        rows: |
          table_id,year,zone_code,area
          1,2000,A,North
          1,2000,A,South
          1,2001,A,North
      - {input: ref('int_absent_places'), rows: [{table_id: 2, year: 2001, place: A}]}
      - {input: ref('int_counts_ranked'), rows: []}
      - input: ref('stg_zones')
        format: csv
        rows: |
          zone_code,zone_name
          A,Ayr
          B,Bath
    expect:
      format: csv
      rows: |
        table_id,step,detail
        1,zones_not_covered,"No control has a row for Bath in 2001. Those flows are taken as unknown, not as zero."
        1,part_absent,"It has fewer of the areas that make up Ayr in 2001 than in other years. Unless they were merged, add their rows."
        2,rows_absent,"It lacks the rows of Ayr in 2001. They are taken as unknown, not as zero. Add them if you have them."

  - name: suppressed_and_partial_counts_are_gaps_if_they_are_used
    model: int_coverage_gaps
    description: >-
      Table 1 shows 5 of a partly suppressed cell, 2 shows none of one, and 3 has only some people. Table 4 is
      outranked, and 5 has a true zero.
    given:
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          table_id,kind,year,zone_code,quantity,is_suppressed,is_used,is_whole
          1,population,2001,A,5,true,true,true
          2,population,2001,A,0,true,true,true
          3,population,2001,A,5,false,true,false
          4,population,2001,A,5,true,false,false
          5,population,2001,A,0,false,true,true
      - {input: ref('stg_zones'), rows: [{zone_code: A, zone_name: Ayr}]}
      - {input: ref('int_coverage'), rows: []}
      - {input: ref('int_area_shares'), rows: []}
      - {input: ref('int_absent_places'), rows: []}
    expect:
      format: csv
      rows: |
        table_id,step
        1,part_suppressed
        2,population_suppressed
        3,part_of_the_people

  - name: zoning_books_what_was_left_out_recoded_split_and_merged
    model: int_zoning_adjustments
    description: >-
      Of the out-totals, Abroad's 9 are lost, Old's 100 are split, 30 + 7 = 37 are merged, and 100 + 7 = 107 are
      recoded. The 20 between parts take 8 off the diagonal, and so add 12.
    given:
      - {input: ref('stg_tables'), rows: [{table_id: 1, kind: flows, dimensions: O, includes_within: false}]}
      - input: ref('int_counts_stated')
        format: csv
        rows: |
          table_id,year,origin,quantity
          1,2001,Old,100
          1,2001,City,30
          1,2001,Suburb,7
          1,2001,Abroad,9
      - input: ref('int_area_shares')
        format: csv
        rows: |
          table_id,year,area,zone_code,share,contributor_count
          1,2001,Old,East,0.75,1
          1,2001,Old,West,0.25,1
          1,2001,City,City,1,2
          1,2001,Suburb,City,1,2
      - input: ref('int_flows_between_parts')
        format: csv
        rows: |
          table_id,year,quantity
          2,2001,20
          2,2001,-8
    expect:
      format: csv
      rows: |
        table_id,step,amount,total_change
        1,areas_left_out,9,-9
        1,areas_recoded,107,0
        1,areas_split,100,0
        1,totals_merged,37,0
        2,flows_between_parts,20,12

  - name: counts_that_leave_a_table_are_booked_as_changes_in_its_total
    model: int_adjustments
    description: >-
      The calendar keeps 0.75 x 100 = 75 and loses 25, and an absent place loses 75 - 60 = 15 more. The 8 on the
      diagonal and the 6 inside totals come off too, and only the gap is a warning.
    given:
      - input: ref('stg_tables')
        format: csv
        rows: |
          table_id,kind
          1,flows
          2,flows
      - {input: ref('int_counts_zoned'), rows: [{table_id: 1, year: 2001, quantity: 100}]}
      - {input: ref('int_calendar'), rows: [{table_id: 1, published_year: 2001, year: 2001, share: 0.75}]}
      - {input: ref('int_counts_dated'), rows: [{table_id: 1, quantity: 60}]}
      - {input: ref('int_absent_places'), rows: [{table_id: 1}]}
      - input: ref('int_counts_harmonised')
        format: csv
        rows: |
          table_id,year,origin_code,destination_code,quantity
          1,2001,A,A,8
          1,2001,A,B,52
      - {input: ref('stg_margins'), rows: [{margin_id: 1, table_id: 2, dimensions: O}]}
      - {input: ref('int_moves_within_totals'), rows: [{out_margin_id: 1, year: 2001, flow: 6}]}
      - {input: ref('int_coverage_gaps'), rows: [{table_id: 1, step: rows_absent, total_change: 0}]}
      - {input: ref('stg_counts'), rows: []}
      - {input: ref('stg_published_counts'), rows: []}
      - {input: ref('stg_ethnic_labels'), rows: []}
      - {input: ref('stg_ages'), rows: []}
      - {input: ref('int_age_profiles'), rows: []}
      - {input: ref('int_age_splits'), rows: []}
      - {input: ref('int_zoning_adjustments'), rows: []}
      - {input: ref('int_flow_members'), rows: []}
      - {input: ref('int_counts_ranked'), rows: []}
    expect:
      format: csv
      rows: |
        table_id,year,step,amount,total_change,is_warning
        1,2001,period_shifted,75,0,false
        1,2001,part_period_left_out,25,-25,false
        1,,part_period_left_out,15,-15,false
        1,2001,within_zone_set_aside,8,-8,false
        2,2001,within_zone_removed,6,-6,false
        1,,rows_absent,,0,true

  - name: counts_that_are_relabelled_are_booked_with_no_change_in_total
    model: int_adjustments
    description: >-
      Only the cells that a step touches count: 11 Chinese, 3 + 4 = 7 not stated, 10 in merged ages, 50 and 30 in split ages,
      50 converted and 9 outranked. A step that touches nothing has no row.
    given:
      - {input: ref('stg_tables'), rows: [{table_id: 1, source_id: 1, needs_age_shift: true}]}
      - input: ref('stg_published_counts')
        format: csv
        rows: |
          table_id,year,ethnicity,quantity
          1,2001,Chinese,11
          1,2001,White,99
      - input: ref('stg_ethnic_labels')
        format: csv
        rows: |
          source_id,label,ethnic_group
          1,Chinese,Asian
          1,White,White
      - input: ref('stg_counts')
        format: csv
        rows: |
          table_id,year,sex,is_age_not_stated,quantity
          1,2001,not stated,false,3
          1,2001,male,true,4
          1,2001,male,false,99
      - input: ref('stg_ages')
        format: csv
        rows: |
          age_from,age_stop
          0,10
          10,40
      - input: ref('int_age_profiles')
        format: csv
        rows: |
          table_id,year,zone_code,sex,age_from,age_stop,quantity
          1,2001,A,male,0,5,10
          1,2001,A,male,10,40,99
          1,2001,A,male,40,200,50
          1,2001,A,female,40,200,30
      - input: ref('int_age_splits')
        format: csv
        rows: |
          table_id,year,zone_code,sex,age_from,age_stop,to_age_from,standard
          1,2001,A,male,40,200,40,a curve
          1,2001,A,male,40,200,65,a curve
          1,2001,A,female,40,200,40,a source
      - {input: ref('int_counts_harmonised'), rows: [{table_id: 1, year: 2001, quantity: 50}]}
      - input: ref('int_counts_ranked')
        format: csv
        rows: |
          table_id,year,quantity,is_used
          1,2001,9,false
          1,2001,99,true
      - {input: ref('int_zoning_adjustments'), rows: [{table_id: 1, year: 2001, step: areas_split}]}
      - {input: ref('stg_margins'), rows: []}
      - {input: ref('int_counts_zoned'), rows: []}
      - {input: ref('int_calendar'), rows: []}
      - {input: ref('int_counts_dated'), rows: []}
      - {input: ref('int_absent_places'), rows: []}
      - {input: ref('int_moves_within_totals'), rows: []}
      - {input: ref('int_flow_members'), rows: []}
      - {input: ref('int_coverage_gaps'), rows: []}
    expect:
      format: csv
      rows: |
        step,amount,total_change
        ethnic_groups_mapped,11,0
        not_stated_shared,7,0
        ages_merged,10,0
        ages_split,50,0
        ages_split,30,0
        age_definition_converted,50,0
        outranked,9,0
