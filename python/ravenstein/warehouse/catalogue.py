"""The tables of a warehouse, with their descriptions and keys."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import yaml
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, suggestion
from ravenstein.paths import dbt_project_dir

# fct_flow as a view can stand for billions of rows, so past this it is copied only when asked for by name.
MOST_VIEW_ROWS = 50_000_000
_QUALIFIERS = ("basis", "interval_basis", "status", "form")


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    description: str


@dataclass(frozen=True)
class Relation:
    name: str
    description: str
    columns: list[Column]
    view_sql: str | None

    @property
    def is_wide(self) -> bool:
        """A view that only adds labels to another table."""
        return self.name.startswith("wide_")

    @property
    def grain(self) -> list[str]:
        return _grains().get(self.name, [])

    @property
    def row_labels(self) -> list[str]:
        """The columns that tell its rows apart: the tested grain, or else all but its figures and their qualifiers."""
        return self.grain or [
            column.name for column in self.columns if column.type != "DOUBLE" and column.name not in _QUALIFIERS
        ]


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


@cache
def _grains() -> dict[str, list[str]]:
    """The unique keys that the dbt tests hold."""
    models = (
        model
        for path in (dbt_project_dir() / "models" / "marts").glob("*/*models.yml")
        for model in yaml.safe_load(path.read_text(encoding="utf-8"))["models"]
    )
    return {
        model["name"]: test["unique_grain"]["arguments"]["columns"]
        for model in models
        for test in model.get("data_tests", [])
        if "unique_grain" in test
    }


def relations(connection: DuckDBPyConnection, database: str | None = None) -> dict[str, Relation]:
    where = "where database_name = coalesce($database, current_database()) and not internal"
    columns: dict[str, list[Column]] = {}
    query = (
        f"select table_name, column_name, data_type, coalesce(comment, '') from duckdb_columns() {where} order by"
        " column_index"
    )
    for table, *column in connection.execute(query, {"database": database}).fetchall():
        columns.setdefault(table, []).append(Column(*column))
    query = (
        f"select table_name, comment, null from duckdb_tables() {where} union all select view_name, comment, sql from"
        f" duckdb_views() {where} order by all"
    )
    return {
        name: Relation(name, comment or "", columns[name], sql)
        for name, comment, sql in connection.execute(query, {"database": database}).fetchall()
    }


def relations_to_copy(connection: DuckDBPyConnection, named: Sequence[str]) -> tuple[list[Relation], list[str]]:
    """Those named, or else every table but the wide views; and a notice for any that was left out."""
    found = relations(connection)
    for name in named:
        if name not in found:
            raise InputError.at("--table", f"the warehouse has no table '{name}'", suggestion(name, found))
    if named:
        return [found[name] for name in dict.fromkeys(named)], []
    chosen = [relation for relation in found.values() if not relation.is_wide]
    notices = []
    if found["fct_flow"].view_sql and flow_row_count(connection) > MOST_VIEW_ROWS:
        chosen.remove(found["fct_flow"])
        notices.append(
            "fct_flow was left out, as it is too large; fct_zone_flow and fct_corridor_flow sum it. Ask for it with"
            " --table."
        )
    return chosen, notices


def flow_row_count(connection: DuckDBPyConnection) -> int:
    return int(connection.execute("select coalesce(sum(cell_count), 0) from audit_balancing").fetchall()[0][0])
