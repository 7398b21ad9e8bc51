{{ area_shares(ref('int_homes_stated'), ref('stg_home_tables'), ref('stg_home_areas'), ref('int_reference_flows')) }}
