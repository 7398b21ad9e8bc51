{{ config(post_hook="{{ describe_groupings(this) }}") }}

select * from {{ ref('raw_zones') }}
