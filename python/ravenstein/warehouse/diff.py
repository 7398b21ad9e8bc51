"""Which figures moved between two builds, what changed in the study, and which zones moved most.

A projected population is its start, plus births, less deaths, plus migration and any adjustment. So its change between
builds is the sum of the changes in those.
"""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import compress
from pathlib import Path, PurePosixPath
from typing import Any

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, listing, year_runs
from ravenstein.pipeline.projections.stored import in_codes
from ravenstein.projection.assumptions.causes import causes_of_change
from ravenstein.projection.scenario import PRINCIPAL
from ravenstein.study.spec import Projection, Study
from ravenstein.warehouse.catalogue import DRAWS, PACKED, Column, Relation, quoted, relations
from ravenstein.warehouse.contents import connect, in_zone, warehouse_file
from ravenstein.warehouse.what_if import open_projection

_IN_BOTH = "was.is_there and now.is_there"

_BUILDS = ("old_build", "new_build")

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


@dataclass(frozen=True)
class Difference:
    """`largest` describes the biggest changes in the table's first figure that moved."""

    table: str
    added: int
    removed: int
    changed: int
    largest: list[str]


@contextmanager
def both_builds(old: Path, new: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection with two warehouses attached, as old_build and new_build."""
    with duckdb.connect() as connection:
        for name, location in (("old", old), ("new", new)):
            connect(location).close()
            path = str(warehouse_file(location)).replace("'", "''")
            connection.execute(f"attach '{path}' as {name}_build (read_only)")
        yield connection


def differences(
    old: Path, new: Path, tolerance: float = 1e-9, most: int = 3, zone: str | None = None
) -> Iterator[Difference]:
    """Stored facts and dimensions, or only their rows for one `zone`. A view shows through the tables that it reads."""
    with both_builds(old, new) as connection:
        before = relations(connection, "old_build")
        after = relations(connection, "new_build")
        for name in sorted(before.keys() | after.keys()):
            columns = [column.name for column in (before.get(name) or after[name]).columns]
            rows = in_zone(columns, zone) if zone else "true"
            if not (rows and name.startswith(("fct_", "dim_", "bridge_"))):
                continue
            if found := _difference(connection, name, before.get(name), after.get(name), rows, tolerance, most):
                yield found


def _difference(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    old: Relation | None,
    new: Relation | None,
    rows: str,
    tolerance: float,
    most: int,
) -> Difference | None:
    """None if nothing moved in the rows that meet the condition `rows`, or the table is a view."""
    if old is None:
        return Difference(
            name, added=_row_count(connection, f"new_build.{name} where {rows}"), removed=0, changed=0, largest=[]
        )
    if new is None:
        return Difference(
            name, added=0, removed=_row_count(connection, f"old_build.{name} where {rows}"), changed=0, largest=[]
        )
    if old.view_sql or new.view_sql or name in PACKED + DRAWS:
        return None
    found = _Comparison(connection, old, new, rows, tolerance).difference(most)
    return found if found.added or found.removed or found.changed else None


def _row_count(connection: duckdb.DuckDBPyConnection, table: str) -> int:
    ((count,),) = connection.execute(f"select count(*) from {table}").fetchall()
    return int(count)


class _Comparison:
    """One table in two builds, joined on its keys as `was` and `now`. Columns that either lacks are left out."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, old: Relation, new: Relation, rows: str, tolerance: float
    ) -> None:
        self.connection = connection
        self.table = new.name
        self.rows = rows
        self.tolerance = tolerance
        shared = {column.name for column in old.columns} & {column.name for column in new.columns}
        keys = [name for name in new.row_labels if name in shared]
        self.figures = [column for column in new.columns if column.name in shared and column.name not in keys]
        self.keys = list(map(quoted, keys))

    def difference(self, most: int) -> Difference:
        moved = [self._has_moved(figure) for figure in self.figures]
        any_moved = " or ".join(moved) or "false"
        conditions = ["was.is_there is null", "now.is_there is null"]
        conditions += [f"{_IN_BOTH} and ({condition})" for condition in [any_moved, *moved]]
        counts = ", ".join(f"count(*) filter ({condition})" for condition in conditions)
        query = f"select {counts} from {self._joined()}"
        ((added, removed, changed, *changed_by_figure),) = self.connection.execute(query).fetchall()
        moved_figures = list(compress(self.figures, changed_by_figure))
        largest = self._largest_changes(moved_figures[0], most) if moved_figures else []
        return Difference(self.table, added, removed, changed, largest)

    def _joined(self) -> str:
        matching = " and ".join(f"was.{key} is not distinct from now.{key}" for key in self.keys)
        return (
            f"(select *, true as is_there from old_build.{self.table} where {self.rows}) as was"
            f" full join (select *, true as is_there from new_build.{self.table} where {self.rows}) as now"
            f" on {matching}"
        )

    def _has_moved(self, figure: Column) -> str:
        was = f"was.{quoted(figure.name)}"
        now = f"now.{quoted(figure.name)}"
        if figure.type != "DOUBLE":
            return f"({was} is distinct from {now})"
        # DuckDB orders NaN above infinity and each equal to itself, so either would be within any tolerance.
        is_close = f"isfinite({was}) and abs({now} - {was}) <= {self.tolerance} * greatest(abs({was}), 1)"
        return f"({was} is distinct from {now} and ({is_close}) is not true)"

    def _largest_changes(self, figure: Column, most: int) -> list[str]:
        was = f"was.{quoted(figure.name)}"
        now = f"now.{quoted(figure.name)}"
        keys = ", ".join(f"now.{key}" for key in self.keys)
        order = f"abs({now} - {was}) desc" if figure.type == "DOUBLE" else "all"
        query = (
            f"select concat_ws(', ', {keys}), {was}, {now} from {self._joined()}"
            f" where {_IN_BOTH} and {self._has_moved(figure)} order by {order} limit {most}"
        )
        return [
            f"{cell}: {figure.name} {_from_and_to(before, after)}"
            for cell, before, after in self.connection.execute(query).fetchall()
        ]


def _from_and_to(before: object, after: object) -> str:
    """With as many digits as it takes to tell them apart."""
    for digits in range(8, 18):
        was, now = (f"{value:.{digits}g}" if isinstance(value, float) else str(value) for value in (before, after))
        if was != now:
            break
    return f"{was} to {now}" if len(was + now) < 400 else "changed"


@dataclass(frozen=True)
class _Source:
    keys: dict[str, Any]
    checksum: str | None
    years: str

    @property
    def name(self) -> str:
        return f"{PurePosixPath(self.keys['file']).name} ({self.keys['kind']})"


def changed_inputs(connection: DuckDBPyConnection) -> Iterator[str]:
    """`connection` has both builds attached."""
    builds = [
        connection.execute(f"select ravenstein_version, study_json from {name}.audit_build").fetchall()[0]
        for name in _BUILDS
    ]
    (old_version, _), (new_version, _) = builds
    if old_version != new_version:
        yield f"Ravenstein: {old_version} to {new_version}"
    old, new = (Study.model_validate_json(study).model_dump(mode="json") for _, study in builds)
    old_sources, new_sources = (
        _sources(connection, name, study.pop("sources")) for name, study in zip(_BUILDS, (old, new), strict=True)
    )
    yield from _changed_keys("", _by_name(old), _by_name(new))
    yield from _changed_zones(connection)
    yield from _changed_sources(old_sources, new_sources)


def _by_name(study: dict[str, Any]) -> dict[str, Any]:
    """Scenarios are matched by name, and a study without `projection` has the defaults."""
    projection = study["projection"] or Projection().model_dump(mode="json")
    scenarios = {scenario.pop("name"): scenario for scenario in projection["scenarios"]}
    principal = {key: value for key, value in PRINCIPAL.model_dump(mode="json").items() if key != "name"}
    return study | {"projection": projection | {"scenarios": {PRINCIPAL.name: principal} | scenarios}}


def _changed_keys(path: str, old: Any, new: Any) -> Iterator[str]:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        if old != new:
            yield f"{path}: {_written(old)} to {_written(new)}"
        return
    for key in old | new:
        place = f"{path}.{key}" if path else key
        if key in old and key in new:
            yield from _changed_keys(place, old[key], new[key])
        else:
            yield f"{place}: removed" if key in old else f"{place}: added, as {_written(new[key])}"


def _written(value: Any) -> str:
    """As in the study file, without the keys that are not set."""
    if isinstance(value, dict):
        keys = [f"{key}: {_written(each)}" for key, each in value.items() if not _is_unset(each)]
        return f"{{{', '.join(keys)}}}" if keys else "not set"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]" if value else "not set"
    if value is None or value == "":
        return "not set"
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")


def _is_unset(value: Any) -> bool:
    return value is None or value is False or value in ([], {})


def _changed_zones(connection: DuckDBPyConnection) -> Iterator[str]:
    for change, (has, lacks) in {"removed": _BUILDS, "added": _BUILDS[::-1]}.items():
        query = f"select zone_name from {has}.dim_zone anti join {lacks}.dim_zone using (zone_code) order by zone_order"
        if names := [name for (name,) in connection.execute(query).fetchall()]:
            yield f"Zones {change}: {listing(names)}"


def _sources(connection: DuckDBPyConnection, build: str, entries: list[dict[str, Any]]) -> dict[object, _Source]:
    """By the file's name and kind, wherever it stands in the list or on the disk."""
    stored = connection.execute(f"select file_name, kind, checksum, first_year, last_year from {build}.dim_source")
    facts = {(file, kind): rest for file, kind, *rest in stored.fetchall()}
    sources: dict[object, _Source] = {}
    seen: Counter[str] = Counter()
    for keys in sorted(entries, key=lambda keys: json.dumps([keys["file"], keys["sheet"], keys["where"]])):
        checksum, first, last = facts.get((keys["file"], keys["kind"]), (None, None, None))
        source = _Source(keys, checksum, year_runs(range(first, last + 1)) if first and last else "")
        seen[source.name] += 1
        sources[source.name, seen[source.name]] = source
    return dict(sorted(sources.items(), key=lambda item: entries.index(item[1].keys)))


def _changed_sources(old: dict[object, _Source], new: dict[object, _Source]) -> Iterator[str]:
    for key, source in (old | new).items():
        if key not in new or key not in old:
            yield f"{source.name}: {'removed' if key in old else 'added'}"
            continue
        was = old[key]
        if was.checksum != source.checksum:
            years = f", and its years from {was.years} to {source.years}" if was.years != source.years else ""
            yield f"{source.name}: its contents changed{years}"
        changes = _changed_keys("", was.keys | {"file": ""}, source.keys | {"file": ""})
        yield from (f"{source.name}: {change}" for change in changes)
    for kind in dict.fromkeys(source.keys["kind"] for source in new.values()):
        orders = [
            [key for key in each if key in old and key in new and new[key].keys["kind"] == kind] for each in (old, new)
        ]
        if orders[0] != orders[1]:
            yield f"The sources of {kind} are in another order. Where they disagree, the earlier wins."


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
    first = int(totals["year"].min())
    last = int(totals["year"].max())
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


def explain_update(old: Path, new: Path, zone: str) -> tuple[str, list[str]]:
    """What new figures have done to one zone's projection: a heading, and a line for each cause.

    There are none if nothing moved, or if the two cannot be rerun alike.
    """
    try:
        before = open_projection(old, with_groups=False)
        after = open_projection(new, with_groups=False)
        year = int(min(before.principal["year"].max(), after.principal["year"].max()))
        was, now = (in_codes(each.principal_scenario, each.projector) for each in (before, after))
        effects = causes_of_change(before.projector, was, after.projector, now, year)
    except InputError:
        return "", []
    start = after.projector.start_of(now)
    if effects is None or start is None or zone not in start.grid.zones or year <= start.year:
        return "", []
    of_zone = {cause: float(people[start.grid.zones.index(zone)]) for cause, people in effects.items()}
    bases = ""
    if before.projector.base_year != after.projector.base_year:
        bases = f", as its base moved from {before.projector.base_year} to {after.projector.base_year}"
    change = round(sum(of_zone.values()))
    heading = (
        f"{after.zones.names[zone]}'s principal projection for {year} changed by {change:+,}{bases}."
        " Rerun with one new input at a time, that is from"
    )
    lines = [f"{cause}: {round(people):+,}" for cause, people in of_zone.items() if round(people)]
    return heading, lines
