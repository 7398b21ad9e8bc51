"""Which figures moved between two builds."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb

from ravenstein.warehouse.catalogue import Relation, quoted, relations
from ravenstein.warehouse.connection import connect, warehouse_file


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
        for name in sorted(
            each for each in before.keys() | after.keys() if each.startswith(("fct_", "dim_", "bridge_"))
        ):
            if name not in before or name not in after:
                ((count,),) = connection.execute(
                    f"select count(*) from {'old' if name in before else 'new'}_build.{name}"
                ).fetchall()
                yield Difference(name, count * (name in after), count * (name in before), 0, [])
            elif not (before[name].view_sql or after[name].view_sql):
                found = _compare(connection, before[name], after[name], tolerance, most)
                if found.added or found.removed or found.changed:
                    yield found


def _compare(
    connection: duckdb.DuckDBPyConnection, old: Relation, new: Relation, tolerance: float, most: int
) -> Difference:
    shared = [each for each in new.columns if each.name in {column.name for column in old.columns}]
    keys = [name for name in new.row_labels if name in {each.name for each in shared}]
    moved = {
        each.name: (
            f"(was.{name} is distinct from now.{name}"
            + (
                # DuckDB orders NaN above infinity and each equal to itself, so either would be within any tolerance.
                f" and (isfinite(was.{name})"
                f" and abs(now.{name} - was.{name}) <= {tolerance} * greatest(abs(was.{name}), 1)) is not true)"
                if each.type == "DOUBLE"
                else ")"
            )
        )
        for each in shared
        if each.name not in keys
        for name in [quoted(each.name)]
    }
    matching = " and ".join(f"was.{quoted(key)} is not distinct from now.{quoted(key)}" for key in keys)
    joined = (
        f"(select *, true as is_there from old_build.{old.name}) as was full join (select *, true as is_there from"
        f" new_build.{new.name}) as now on {matching}"
    )
    both = "was.is_there and now.is_there"
    counts = [
        "was.is_there is null",
        "now.is_there is null",
        *(f"{both} and ({test})" for test in [" or ".join(moved.values()) or "false", *moved.values()]),
    ]
    ((added, removed, changed, *by_column),) = connection.execute(
        f"select {', '.join(f'count(*) filter ({each})' for each in counts)} from {joined}"
    ).fetchall()
    largest = []
    for column in [each for each in shared if each.name in moved and by_column[list(moved).index(each.name)]][:1]:
        name = quoted(column.name)
        order = f"abs(now.{name} - was.{name}) desc" if column.type == "DOUBLE" else "all"
        query = (
            f"select concat_ws(', ', {', '.join(f'now.{quoted(key)}' for key in keys)}), was.{name}, now.{name} from"
            f" {joined} where {both} and {moved[column.name]} order by {order} limit {most}"
        )
        for cell, *values in connection.execute(query).fetchall():
            largest.append(
                f"{cell}: {column.name} "
                + " to ".join(f"{each:.8g}" if isinstance(each, float) else str(each) for each in values)
            )
    return Difference(new.name, added, removed, changed, largest)
