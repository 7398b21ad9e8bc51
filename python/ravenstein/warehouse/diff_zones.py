"""The zones whose figures moved most between two builds, and why.

A projected population is its start, plus births, less deaths, plus migration and any adjustment. So its change between
builds is the sum of the changes in those.
"""

from collections.abc import Iterator

import pandas as pd
from duckdb import DuckDBPyConnection

MOST_ZONES = 10
MOST_PER_SCENARIO = 3
_PARTS = {
    "births": "births",
    "deaths": "-deaths",
    "migration": "in_flow - out_flow + immigration - emigration",
}
_PUBLISHED = {
    "Population": "population as figure from {build}.fct_population",
    "Moves in": "in_flow as figure from {build}.fct_zone_flow",
    "Moves out": "out_flow as figure from {build}.fct_zone_flow",
}


def moved_zones(connection: DuckDBPyConnection, zone: str | None) -> Iterator[tuple[str, list[str]]]:
    """Headings, each with a line for a zone. `connection` has both builds attached."""
    names = dict(connection.execute("select zone_code, zone_name from new_build.dim_zone").fetchall())
    shown = [zone] if zone else list(names)
    projected = _in_both(
        connection, "scenario, year, zone_code", "population as figure from {build}.fct_population_projection"
    )
    projected = projected[projected["zone_code"].isin(shown)]
    for scenario in sorted(projected["scenario"].unique(), key=lambda name: (name != "principal", name)):
        yield from _projection(connection, scenario, projected[projected["scenario"] == scenario], names)
    for title, figure in _PUBLISHED.items():
        totals = _in_both(connection, "year, zone_code", figure)
        moved = _largest(totals[totals["zone_code"].isin(shown)]).drop_duplicates("zone_code").head(MOST_PER_SCENARIO)
        if len(moved):
            lines = [f"{_named(row, names)}, {row['year']}: {_change(row)}" for _, row in moved.iterrows()]
            yield f"{title}, in the zones and years that moved most", lines


def _in_both(connection: DuckDBPyConnection, keys: str, figure: str) -> pd.DataFrame:
    """Totals of `figure`, as `was` and `now`."""
    was, now = (
        f"(select {keys}, sum(figure) as {name} from (select {keys}, {figure.format(build=build)}) group by all)"
        for name, build in (("was", "old_build"), ("now", "new_build"))
    )
    return connection.execute(f"from {was} join {now} using ({keys}) order by {keys}").df().dropna()


def _largest(totals: pd.DataFrame) -> pd.DataFrame:
    """Those that moved by a whole person, largest first."""
    size = (totals["now"] - totals["was"]).abs()
    return totals.loc[size[size >= 1].sort_values(ascending=False, kind="stable").index]


def _projection(
    connection: DuckDBPyConnection, scenario: str, totals: pd.DataFrame, names: dict[str, str]
) -> Iterator[tuple[str, list[str]]]:
    first, last = int(totals["year"].min()), int(totals["year"].max())
    moved = _largest(totals[totals["year"] == last])
    if moved.empty:
        return
    start = totals[totals["year"] == first].set_index("zone_code")
    parts = _changes_in_components(connection, scenario, first, last)
    lines = []
    for _, row in moved.head(MOST_ZONES if scenario == "principal" else MOST_PER_SCENARIO).iterrows():
        code = row["zone_code"]
        causes = {"base population": start["now"][code] - start["was"][code]}
        causes |= parts.loc[code].to_dict() if code in parts.index else {}
        rest = "steering and other adjustments" if code in parts.index else "growth"
        causes[rest] = row["now"] - row["was"] - sum(causes.values())
        split = ", ".join(f"{cause} {round(people):+,}" for cause, people in causes.items() if round(people))
        lines.append(f"{_named(row, names)}: {_change(row)}{': ' if split else ''}{split}")
    heading = (
        f"People in {last} under '{scenario}': {len(moved):,} zone{'s' if len(moved) > 1 else ''} moved. Each cause is"
        f" its effect on the total, from {first}"
    )
    yield heading, lines


def _changes_in_components(connection: DuckDBPyConnection, scenario: str, first: int, last: int) -> pd.DataFrame:
    """By zone. It is empty unless both builds have components."""
    sums = ", ".join(f"sum({expression}) as {part}" for part, expression in _PARTS.items())
    was, now = (
        connection.execute(
            f"select zone_code, {sums} from {build}.fct_projection_component"
            " where scenario = ? and year > ? and year <= ? group by all",
            [scenario, first, last],
        )
        .df()
        .set_index("zone_code")
        for build in ("old_build", "new_build")
    )
    return (now - was).dropna()


def _named(row: pd.Series, names: dict[str, str]) -> str:
    code = row["zone_code"]
    return str(code) if names[code] == code else f"{names[code]} ({code})"


def _change(row: pd.Series) -> str:
    return f"{row['was']:,.0f} to {row['now']:,.0f} ({row['now'] - row['was']:+,.0f})"
