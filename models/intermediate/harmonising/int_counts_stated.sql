{% set dimensions = dimensions_not_stated(ref('stg_counts')) %}

with counts_stated as (
    select * from {{ ref('stg_counts') }}
)

{% for dimension in dimensions %}
, {{ share_not_stated((loop.previtem or 'counts') ~ '_stated', dimension) }}
{% endfor %}

select * exclude (is_age_not_stated) from {{ (dimensions[-1] if dimensions else 'counts') ~ '_stated' }}
