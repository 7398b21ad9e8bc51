-- The zones and years whose counts of a kind stand for everyone, and not for some ages or one sex alone.
select distinct kind, year, zone_code
from {{ ref('int_counts_ranked') }}
where is_whole
