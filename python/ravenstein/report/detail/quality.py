"""Where the figures come from and what was done to them: the sources, the audit and the track record."""

from collections import defaultdict
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.errors import year_runs
from ravenstein.report.assumptions import PlainWords
from ravenstein.report.detail.reading import Reader
from ravenstein.report.sentences import joined
from ravenstein.warehouse.contents import has_table

_DIMENSIONS = {"A": "age", "S": "sex", "E": "ethnic group"}
_KINDS = {
    "projection": "another body's projection",
    "household_projection": "another body's projection of households",
    "special": "special populations",
    "communal": "communal people",
    "affordability": "house prices over earnings",
    "rates": "rates for a derived forecast",
}
# Each part of the page, with the table that it needs. An earlier release's warehouse lacks some.
_PARTS = {
    "checks": (
        "audit_check",
        'select status as "Result", count(*) as "Checks" from audit_check group by all order by all',
    ),
    "adjustments": (
        "audit_adjustment",
        """select file_name as "File", detail as "What was done", list(year) as "Years",
            round(sum(total_change)) as "Change to its total",
            round(max(largest_change), 1) as "Largest change to a cell",
            if(bool_or(is_warning), 'Yes', '') as "To check"
        from audit_adjustment group by file_name, step, detail
        order by bool_or(is_warning) desc, file_name, step, min(year), detail""",
    ),
    "plausibility": (
        "audit_plausibility",
        """select arg_max(message, (severity, year)) as "At its worst", list(year) as "Years"
        from audit_plausibility group by check_name, zone_code order by max(severity) desc, check_name, zone_code""",
    ),
    "backtests": (
        "fct_projection_backtest",
        """select replace(method, '_', ' ') as "Method", base_year::varchar as "From", max(year)::varchar as "To",
            round(arg_max(zone_error_pct, year), 2) as "Error in a zone's total, %",
            round(arg_max(age_error_pct, year), 2) as "Errors by age, %"
        from fct_projection_backtest group by method, base_year order by base_year, method""",
    ),
    "intervals": (
        "fct_interval_record",
        """select level as "Level", age_group as "Ages", round(avg(coverage_pct)) as "80% interval held, %",
            round(avg(interval_score_pct), 1) as "Interval score, %"
        from fct_interval_record join dim_age_band using (age_group)
        group by level, age_group, age_from order by level, age_group != 'all', age_from""",
    ),
    "validation": (
        "fct_validation",
        """select dimensions as "Table", margins_given as "Margins shown", replace(method, '_', ' ') as "Method",
            count(*) as "Years", round(avg(misallocated_pct), 2) as "Misallocated, %",
            round(avg(coverage_pct), 1) as "80% interval covers, %"
        from fct_validation group by all order by all""",
    ),
    "skipped": (
        "audit_skipped",
        """select replace(regexp_replace(table_name, '^[a-z]+_', ''), '_', ' ') as "Result", reason as "Why not"
        from audit_skipped order by all""",
    ),
}


def sources_table(connection: DuckDBPyConnection) -> list[dict[str, Any]]:
    plain = PlainWords(connection)
    years: defaultdict[int, list[int]] = defaultdict(list)
    for table in ("fct_observed_flow", "fct_population", "fct_vital_event"):
        for source_id, year in connection.execute(f"select distinct source_id, year from {table}").fetchall():
            years[source_id].append(year)
    rows = []
    for source in Reader(connection).records("from dim_source order by source_id"):
        ends = [int(source[end]) for end in ("first_year", "last_year") if source[end]]
        own = sorted({*years[source["source_id"]], *ends})
        # Only of flows is every year kept. Other sources give way where they overlap.
        when = year_runs(own) if source["kind"] == "flows" or len(own) < 2 else f"{own[0]}-{own[-1]}"
        holds = _holds(source)
        rows.append(
            {
                "Holds": holds[0].upper() + holds[1:],
                "Years": when or "any year",
                "Basis": "projected" if source["kind"] in ("projection", "household_projection") else source["basis"],
                "Used as": source["use"] or "",
                "File": plain(source["file_name"]),
            }
        )
    return rows


def _holds(source: dict[str, Any]) -> str:
    """A file may hold several tables, such as 'OA, DA': moves out by age, and moves in by age."""
    tables = (source["dimensions"] or "").split(", ")
    details = [word for letter, word in _DIMENSIONS.items() if any(letter in table for table in tables)]
    by = f" by {joined(details)}" if details else ""
    if source["kind"] != "flows":
        return str(_KINDS.get(source["kind"], source["kind"])) + by
    moves = "moves" if source["measure"] == "moves" else "migrants"
    if any("O" in table and "D" in table for table in tables):
        return f"{moves} between pairs of zones{by}"
    ends = [word for letter, word in (("D", "in-"), ("O", "out-")) if any(letter in table for table in tables)]
    return f"{' and '.join(ends) or 'national '}totals of {moves}{by}"


def quality_tables(connection: DuckDBPyConnection) -> dict[str, list[dict[str, Any]]]:
    plain = PlainWords(connection)

    def shown(cell: object) -> object:
        if isinstance(cell, list):
            return year_runs(year for year in cell if year is not None)
        return plain(cell) if isinstance(cell, str) else cell

    tables = {}
    for name, (table, query) in _PARTS.items():
        if has_table(connection, table):
            records = connection.sql(query).to_arrow_table().to_pylist()
            tables[name] = [{heading: shown(cell) for heading, cell in row.items()} for row in records]
    return tables
