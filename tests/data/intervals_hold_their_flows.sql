select * from {{ checked_rows(ref('fct_flow')) }}
where (flow_lower >= 0 and flow_lower <= flow and flow <= flow_upper and interval_basis is not null) is not true
