"""What a build made, changed and skipped, read from its own audit tables."""

from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from ravenstein.warehouse.contents import has_table
from ravenstein.warehouse.projection_summary import describe_projection

SYNTHETIC_NOTICE = "SYNTHETIC DATA: these figures are made up, and describe no real population."

MOST_IMPLAUSIBLE = 5


@dataclass(frozen=True)
class Summary:
    warehouse: str
    was_rebuilt: bool
    study: str
    is_synthetic: bool
    # None for a view.
    rows: dict[str, int | None]
    checks_passed: int
    adjustments: dict[str, int]
    warnings: list[str]
    skipped: dict[str, str]
    # What was projected, on what, and how well that did in the past: sentences, by heading.
    projection: dict[str, str] = field(default_factory=dict)


def summarise(connection: DuckDBPyConnection, path: Path, was_rebuilt: bool) -> Summary:
    ((title, is_synthetic, checks),) = connection.execute(
        "select study_title, is_synthetic, (select count(*) from audit_check where status = 'pass') from audit_build"
    ).fetchall()
    warnings = connection.execute(
        "select distinct concat_ws(': ', file_name, detail) from audit_adjustment where is_warning order by all"
    ).fetchall()
    views = dict.fromkeys(
        (name for (name,) in connection.execute("select view_name from duckdb_views() where not internal").fetchall()),
        None,
    )
    return Summary(
        warehouse=str(path),
        was_rebuilt=was_rebuilt,
        study=title,
        is_synthetic=is_synthetic,
        rows=views
        | dict(connection.execute("select table_name, estimated_size from duckdb_tables() order by all").fetchall()),
        checks_passed=checks,
        adjustments=dict(
            connection.execute("select step, count(*) from audit_adjustment group by step order by step").fetchall()
        ),
        warnings=[*(text for (text,) in warnings), *_implausible(connection)],
        skipped=dict(connection.execute("select table_name, reason from audit_skipped order by all").fetchall()),
        projection=describe_projection(connection),
    )


def _implausible(connection: DuckDBPyConnection) -> list[str]:
    """The worst year of each check and zone, with every check's worst zone ahead of any check's second."""
    if not has_table(connection, "audit_plausibility"):
        return []
    rows = connection.execute("""
        with worst_years as (
            select * from audit_plausibility
            qualify row_number() over (partition by check_name, zone_code order by severity desc, year desc) = 1
        )
        select concat_ws(': ', file_name, message) from worst_years
        order by
            row_number() over (partition by check_name order by severity desc, zone_code), severity desc, check_name
    """).fetchall()
    shown = [text for (text,) in rows[:MOST_IMPLAUSIBLE]]
    if more := len(rows) - len(shown):
        shown.append(f"audit_plausibility lists {more:,} more such results.")
    return shown
