"""The tables of a warehouse, with their descriptions and keys."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import yaml
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, suggestion
from ravenstein.paths import dbt_project_dir
from ravenstein.warehouse.contents import ZONE_COLUMNS, has_table

# fct_flow as a view can stand for billions of rows, so past this it is copied only when asked for by name.
MOST_VIEW_ROWS = 50_000_000
# The dimension of each key column, and that dimension's own key. macros/sql/unresolved_keys.sql tests them.
_DIMENSIONS = {
    "year": ("dim_year", "year"),
    "scenario": ("dim_scenario", "scenario"),
    "age_group": ("dim_age_band", "age_group"),
    "sex": ("dim_sex", "sex"),
    "area_code": ("dim_small_area", "area_code"),
    "ethnic_group": ("dim_ethnic_group", "ethnic_group"),
    **dict.fromkeys(ZONE_COLUMNS, ("dim_zone", "zone_code")),
    **{
        f"{role}source_id": ("dim_source", "source_id")
        for role in ("", "control_", "census_", "register_", "previous_")
    },
}
# fct_small_area_projection has all that these hold, with its labels.
PACKED = ("factor_small_area", "factor_small_area_cell", "factor_small_area_people")
# The simulated futures are millions of rows, so they are copied only when asked for by name.
DRAWS = ("fct_projection_draw", "factor_draw_population", "factor_draw_year", "factor_draw_path", "factor_draw_age")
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
    def references(self) -> dict[str, tuple[str, str]]:
        """The dimension and its key, for each column that has one. Other audit tables describe files, and have none."""
        is_in_star = self.name.startswith(("fct_", "factor_", "bridge_"))
        if not (is_in_star or self.name in ("dim_zone_boundary", "audit_plausibility")):
            return {}
        return {column.name: _DIMENSIONS[column.name] for column in self.columns if column.name in _DIMENSIONS}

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
    """Those named, or else every table but the wide views and the draws; and a notice for any that was left out."""
    found = relations(connection)
    for name in named:
        if name not in found:
            raise InputError.at("--table", f"the warehouse has no table '{name}'", suggestion(name, found))
    if named:
        return [found[name] for name in dict.fromkeys(named)], []
    chosen = [relation for name, relation in found.items() if not (relation.is_wide or name in PACKED + DRAWS)]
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


def view_or_query(connection: DuckDBPyConnection, name: str) -> str:
    """A wide view by name; or its model's SQL, for a warehouse from a release that lacked it."""
    if has_table(connection, name):
        return name
    import jinja2

    project = dbt_project_dir()
    macros = (project / "macros" / "sql" / "expressions.sql").read_text(encoding="utf-8")
    model = (project / "models" / "marts" / "wide" / f"{name}.sql").read_text(encoding="utf-8")
    return f"({jinja2.Template(macros + model).render(ref=lambda table: {'identifier': table})})"
