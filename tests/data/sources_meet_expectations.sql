select * from {{ ref('audit_check') }}
where tool = 'great_expectations' and status != 'pass'
