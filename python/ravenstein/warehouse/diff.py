"""Which figures moved between two builds."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import compress
from pathlib import Path

import duckdb

from ravenstein.warehouse.catalogue import Column, Relation, quoted, relations
from ravenstein.warehouse.contents import connect, in_zone, warehouse_file

_IN_BOTH = "was.is_there and now.is_there"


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
    if old.view_sql or new.view_sql:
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
