{{ with_not_stated_shared(ref('stg_home_counts')) }}
