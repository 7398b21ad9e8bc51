select * exclude (is_principal) from {{ ref('int_labelled_rates') }}
where is_principal
