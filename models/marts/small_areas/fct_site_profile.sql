select *, if(contains(rests_on, 'standard'), 'assumed', 'estimated') as basis
from {{ result_of(ref('int_small_areas')) }}
