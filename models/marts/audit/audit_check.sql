-- dbt's own tests are added when the run ends, by `record_test_results`.
with checks as (
    select * from {{ ref('raw_checks') }}
),

tables as (
    select * from {{ ref('stg_tables') }}
)

select
    'great_expectations' as tool,
    checks.check_name,
    tables.file_name as subject,
    checks.status,
    checks.failures::bigint as failures
from checks
inner join tables on checks.table_id = tables.table_id
order by checks.table_id, checks.check_name
