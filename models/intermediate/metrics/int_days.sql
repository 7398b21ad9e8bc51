-- MetricFlow needs a table of days, though every metric here is by year.
{{ config(materialized='view') }}

select days.day::date as date_day
from range(date '1600-01-01', date '2800-01-01', interval 1 day) as days (day)
