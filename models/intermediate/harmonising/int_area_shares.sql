{{ area_shares(ref('int_counts_stated'), ref('stg_tables'), ref('stg_areas'), ref('int_reference_flows')) }}
