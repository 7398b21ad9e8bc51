"""Which figures moved between two builds."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from pathlib import Path

import duckdb

from ravenstein.warehouse.catalogue import Column, Relation, quoted, relations
from ravenstein.warehouse.connection import connect, warehouse_file

_IN_BOTH = "was.is_there and now.is_there"


@dataclass(frozen=True)
class Difference:
    """`largest` describes the biggest changes in the table's first figure that moved."""

    table: str
    added: int
    removed: int
    changed: int
    largest: list[str]


def differences(old: Path, new: Path, tolerance: float = 1e-9, most: int = 3) -> Iterator[Difference]:
    """Stored facts and dimensions. A view shows through the tables that it reads."""
    with duckdb.connect() as connection:
        for name, location in (("old", old), ("new", new)):
            connect(location).close()
            path = str(warehouse_file(location)).replace("'", "''")
            connection.execute(f"attach '{path}' as {name}_build (read_only)")
        before, after = relations(connection, "old_build"), relations(connection, "new_build")
        for name in sorted(before.keys() | after.keys()):
            if not name.startswith(("fct_", "dim_", "bridge_")):
                continue
            if found := _difference(connection, name, before.get(name), after.get(name), tolerance, most):
                yield found


def _difference(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    old: Relation | None,
    new: Relation | None,
    tolerance: float,
    most: int,
) -> Difference | None:
    """None if nothing in the table moved, or it is a view."""
    if old is None:
        return Difference(name, added=_row_count(connection, f"new_build.{name}"), removed=0, changed=0, largest=[])
    if new is None:
        return Difference(name, added=0, removed=_row_count(connection, f"old_build.{name}"), changed=0, largest=[])
    if old.view_sql or new.view_sql:
        return None
    found = _Comparison(connection, old, new, tolerance).difference(most)
    return found if found.added or found.removed or found.changed else None


def _row_count(connection: duckdb.DuckDBPyConnection, table: str) -> int:
    ((count,),) = connection.execute(f"select count(*) from {table}").fetchall()
    return int(count)


class _Comparison:
    """One table in two builds, joined on its keys as `was` and `now`. Columns that either lacks are left out."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, old: Relation, new: Relation, tolerance: float) -> None:
        self.connection, self.table, self.tolerance = connection, new.name, tolerance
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
            f"(select *, true as is_there from old_build.{self.table}) as was"
            f" full join (select *, true as is_there from new_build.{self.table}) as now on {matching}"
        )

    def _has_moved(self, figure: Column) -> str:
        was, now = f"was.{quoted(figure.name)}", f"now.{quoted(figure.name)}"
        if figure.type != "DOUBLE":
            return f"({was} is distinct from {now})"
        # DuckDB orders NaN above infinity and each equal to itself, so either would be within any tolerance.
        is_close = f"isfinite({was}) and abs({now} - {was}) <= {self.tolerance} * greatest(abs({was}), 1)"
        return f"({was} is distinct from {now} and ({is_close}) is not true)"

    def _largest_changes(self, figure: Column, most: int) -> list[str]:
        was, now = f"was.{quoted(figure.name)}", f"now.{quoted(figure.name)}"
        keys = ", ".join(f"now.{key}" for key in self.keys)
        order = f"abs({now} - {was}) desc" if figure.type == "DOUBLE" else "all"
        query = (
            f"select concat_ws(', ', {keys}), {was}, {now} from {self._joined()}"
            f" where {_IN_BOTH} and {self._has_moved(figure)} order by {order} limit {most}"
        )
        return [
            f"{cell}: {figure.name} {_shown(before)} to {_shown(after)}"
            for cell, before, after in self.connection.execute(query).fetchall()
        ]


def _shown(value: object) -> str:
    return f"{value:.8g}" if isinstance(value, float) else str(value)
