select source_id, table_id, file_name, check_name, result_json
from {{ ref('stg_checks') }}
order by source_id, table_id, check_name
