select * from {{ ref('factor_corridor') }}
where origin_code = destination_code
