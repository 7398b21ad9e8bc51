select
    study_name,
    study_title,
    is_synthetic,
    schema_version,
    ravenstein_version,
    python_version,
    duckdb_version,
    dbt_version,
    study_json,
    input_fingerprint,
    timezone('UTC', now()) as built_at
from {{ ref('stg_build') }}
