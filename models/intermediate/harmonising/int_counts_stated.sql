{{ with_not_stated_shared(ref('stg_counts')) }}
