-- The zone that `other_zones: external` makes, if any source asks for it.
select zone_code from {{ ref('dim_zone') }}
where is_external and zone_code = 'elsewhere'
