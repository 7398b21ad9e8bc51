-- dbt's own tests are added when the run ends, by `record_test_results`.
select 'great_expectations' as tool, check_name, file_name as subject, status, failures::bigint as failures
from {{ ref('stg_checks') }}
order by source_id, table_id, check_name
