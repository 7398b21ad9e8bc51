select * from {{ result_of(ref('int_backtests'), 'int_method_weights') }}
