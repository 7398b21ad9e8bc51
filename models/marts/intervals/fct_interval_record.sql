select records.* from {{ ref('int_interval_records') }} as records
semi join {{ ref('stg_projection') }} as settings on records.method = settings.projection_method
