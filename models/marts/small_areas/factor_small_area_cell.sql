select * from {{ result_of(ref('int_small_areas')) }}
