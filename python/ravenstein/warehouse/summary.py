"""What a build made, changed and skipped, and its projection's track record, read from its own tables."""

from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from ravenstein.errors import listing
from ravenstein.warehouse.contents import has_table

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


def describe_projection(connection: DuckDBPyConnection) -> dict[str, str]:
    """By heading. Empty if nothing was projected, or the warehouse is from an earlier release."""
    if not has_table(connection, "fct_household_projection"):
        return {}
    totals = connection.execute(
        "select method, year, sum(population), count(distinct zone_code) from fct_population_projection"
        " where scenario = 'principal' group by all order by year"
    ).fetchall()
    if len(totals) < 2:
        return {}
    (method, base_year, first, zone_count), (_, last_year, last, _) = totals[0], totals[-1]
    step = totals[1][1] - base_year
    scenarios = connection.execute("select distinct scenario from fct_population_projection order by all").fetchall()
    others = [name for (name,) in scenarios if name != "principal"]
    zones, whose = ("1 zone", "Its") if zone_count == 1 else (f"{zone_count:,} zones", "Their")
    projected = (
        f"{zones} from {base_year} to {last_year}, {'yearly' if step == 1 else f'every {step} years'}, by"
        f" the method `{method}`. {whose} {first:,.0f} people become {last:,.0f}."
    )
    if others:
        projected += f" Other scenarios: {listing(others)}."
    sentences = {
        "Projected": projected,
        "Rests on": _what_it_rests_on(connection, base_year),
        "Households": _households(connection),
        "Groups": _groups(connection),
        "Record": track_record(connection, method),
    }
    return {heading: text for heading, text in sentences.items() if text}


def track_record(connection: DuckDBPyConnection, method: str) -> str:
    return " ".join(filter(None, [_back_tests(connection, method), _beside_others(connection, method)]))


def _what_it_rests_on(connection: DuckDBPyConnection, base_year: int) -> str:
    opening = f"Rates for {base_year} rest on "
    found = connection.execute(
        "select detail from audit_adjustment where step = 'projection_rates' and starts_with(detail, ?)", [opening]
    ).fetchall()
    return f"The population of {base_year}; {found[0][0].removeprefix(opening)}" if found else ""


def _households(connection: DuckDBPyConnection) -> str:
    totals = connection.execute(
        "select sum(households) from fct_household_projection where scenario = 'principal' group by year order by year"
    ).fetchall()
    notes = connection.execute(
        "select detail from audit_adjustment where step = 'household_rates' and not is_warning order by all"
    ).fetchall()
    if not totals:
        return ""
    return " ".join([f"{totals[0][0]:,.0f} become {totals[-1][0]:,.0f}.", *(note for (note,) in notes)])


def _groups(connection: DuckDBPyConnection) -> str:
    notes = connection.execute("select detail from audit_adjustment where step = 'group_rates' and not is_warning")
    sentences = [note for (note,) in notes.fetchall()]
    longest = "select * exclude (method) from fct_group_backtest order by year - base_year desc, year desc limit 1"
    for base_year, year, error, no_change in connection.execute(longest).fetchall():
        sentences.append(
            f"Run from {base_year}, {error:.1f}% of people were in the wrong group in {year}, against {no_change:.1f}%"
            " for no change."
        )
    return " ".join(sentences)


def _back_tests(connection: DuckDBPyConnection, method: str) -> str:
    errors = connection.execute(
        "select year - base_year as horizon, avg(zone_error_pct) from fct_projection_backtest where method = ?"
        " group by all order by horizon",
        [method],
    ).fetchall()
    if not errors:
        return "There is no earlier population to test it from, so its intervals are assumed."
    ((bases, coverage, has_set_intervals),) = connection.execute(
        "select count(distinct base_year), avg(coverage_pct), min(year) <= (select min(year) from"
        " fct_population_projection) from fct_projection_backtest where method = ?",
        [method],
    ).fetchall()
    shown = dict.fromkeys([errors[0], errors[-1]])
    by_horizon = " and ".join(f"{error:.1f}% after {_years(horizon)}" for horizon, error in shown)
    record = (
        f"Run from {bases} base year{'s' if bases > 1 else ''}, it was out on a zone's total by {by_horizon}, on"
        " average."
    )
    if not has_set_intervals:
        return f"{record} Those runs ended after this projection's base year, so its intervals are assumed."
    return record if coverage is None else f"{record} Its 80% intervals held {coverage:.0f}% of them."


def _beside_others(connection: DuckDBPyConnection, method: str) -> str:
    scores = connection.execute(
        """
        select year, theirs.method, theirs.zone_error_pct, theirs.zone_count, ours.zone_error_pct, ours.zone_count
        from fct_projection_score as theirs
        inner join fct_projection_score as ours using (scenario, year)
        where ours.method = ? and theirs.method in (select name from fct_reference_projection)
        qualify year = max(year) over (partition by theirs.method)
        order by theirs.method
        """,
        [method],
    ).fetchall()
    return " ".join(
        f"In {year} this projection is out by {ours:.2f}% over {our_zones} zones, and {name} by {theirs:.2f}% over"
        f" {their_zones}."
        for year, name, theirs, their_zones, ours, our_zones in scores
    )


def _years(count: int) -> str:
    return "a year" if count == 1 else f"{count} years"
