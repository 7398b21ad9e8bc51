from typing import Any

from ravenstein.pipeline.intervals.drawing import draw_and_sum
from ravenstein.pipeline.intervals.sizing import zone_regions
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Draw the futures, and take from them the intervals that are stored."""
    groupings = dbt.ref("bridge_zone_grouping")
    regions = zone_regions(dbt.ref("dim_zone"), groupings)
    counts = dbt.ref("factor_draw_population"), dbt.ref("int_counts_by_age")
    results = draw_and_sum(*counts, dbt.ref("fct_error_size"), dbt.ref("int_draw_settings"), regions, groupings)
    return hand_over(session, dbt.this, results)
