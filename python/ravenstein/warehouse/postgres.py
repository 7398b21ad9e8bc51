"""Publish a warehouse to PostgreSQL in one transaction."""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal
from urllib.parse import unquote

import pyarrow.csv
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, RunError
from ravenstein.warehouse.catalogue import Relation, quoted, relations, relations_to_copy
from ravenstein.warehouse.connection import connect, is_synthetic
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

LEDGER = "ravenstein_published"
_Kind = Literal["table", "view"]
_TYPES = {
    "VARCHAR": "text",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "DOUBLE": "double precision",
    "BOOLEAN": "boolean",
    "TIMESTAMP": "timestamp without time zone",
}
_INDEXED = ("zone_code", "origin_code", "destination_code")
# These have null for a dimension that a source lacks, which a primary key forbids.
_WITH_NULLS_IN_KEY = (
    "fct_observed_flow",
    "fct_within_zone_flow",
    "fct_vital_event",
    "fct_census_comparison",
    "fct_schedule_fit",
)


def publish(warehouse: Path, url: str, schema: str = "ravenstein", tables: Sequence[str] = ()) -> list[str]:
    """Readers see the old tables or the new, never a mixture. Only what an earlier publication made is ever dropped."""
    try:
        import psycopg
    except ImportError:
        raise InputError.at(
            "publish", "the PostgreSQL driver is not installed", "Install Ravenstein with its `postgres` extra."
        ) from None
    with connect(warehouse) as source:
        chosen, notices = relations_to_copy(source, tables)
        marks = [SYNTHETIC_NOTICE] if is_synthetic(source) else []
        views = _wide_views_over(source, chosen)
        try:
            # COPY is sent UTF-8, which the server would otherwise take to be in the database's own encoding.
            target = psycopg.connect(url, connect_timeout=20, client_encoding="utf8")
        except psycopg.ProgrammingError:
            raise InputError.at(
                "The database address", "it is not valid", "Write it as postgresql://user@host:port/database."
            ) from None
        except psycopg.Error as error:
            raise RunError(f"PostgreSQL could not be reached: {_without_password(str(error), url)}") from None
        try:
            with target:
                _Publication(source, target, schema, "".join(f"{mark} " for mark in marks)).run(chosen, views)
        except psycopg.Error as error:
            raise RunError(
                f"Nothing was published, and the last publication stands: {_without_password(str(error), url)}"
            ) from None
    return notices + marks


def _wide_views_over(source: DuckDBPyConnection, tables: Sequence[Relation]) -> list[Relation]:
    """The wide views that need no other tables than these, and are not themselves being copied as tables."""
    names = {table.name for table in tables}
    return [
        view for view in relations(source).values() if view.is_wide and view not in tables and _reads(view) <= names
    ]


def _reads(view: Relation) -> set[str]:
    return set(re.findall(r"\b(?:fct|dim|audit)_\w+", view.view_sql or ""))


def _without_password(message: str, url: str) -> str:
    found = re.findall(r"://[^:/@]*:(.+)@", url) + re.findall(r"password\s*=\s*('[^']*'|[^\s&]+)", url)
    # A password with an unescaped @ is partly taken for the host, and so would be echoed.
    pieces = {piece for password in found for piece in (password, unquote(password), *re.split("[@/:']", password))}
    for secret in sorted(filter(None, pieces), key=len, reverse=True):
        message = message.replace(secret, "***")
    return message


class _Publication:
    def __init__(self, source: DuckDBPyConnection, target: Any, schema: str, mark: str) -> None:
        self.source, self.target, self.schema, self.mark = source, target, schema, mark

    def run(self, tables: Sequence[Relation], views: Sequence[Relation]) -> None:
        execute = self.target.execute
        self._enter_schema()
        published = self._published_before({relation.name for relation in [*tables, *views]})
        kept = self._reusable(published, tables, views)
        for name, kind in published.items():
            if name not in kept:
                execute(f"drop {kind} {quoted(name)}")
        for table in tables:
            self._load(table, is_new=table.name not in kept)
        for view in views:
            execute(re.sub(r"(?i)^create view", "create or replace view", view.view_sql or ""))
        self._record(tables, views)

    def _enter_schema(self) -> None:
        """Wait for any other publication to this schema, and make the schema and its ledger if they are new."""
        execute = self.target.execute
        execute("select pg_advisory_xact_lock(hashtext('ravenstein ' || %s))", [self.schema])
        if not execute("select 1 from pg_namespace where nspname = %s", [self.schema]).fetchall():
            execute(f"create schema {quoted(self.schema)}")
        execute(f"set local search_path = {quoted(self.schema)}")
        # By object and not by name, so that a user's table put in the place of ours is not taken for it.
        execute(f"create table if not exists {LEDGER} (relation regclass primary key)")

    def _published_before(self, needed_names: set[str]) -> dict[str, _Kind]:
        """What the last publication made, views first. It is an error if something else has a name that is needed."""
        existing = self.target.execute(
            f"select relname, relkind = 'v', pg_class.oid in (select relation from {LEDGER}) from pg_class "
            "join pg_namespace on pg_namespace.oid = relnamespace where nspname = %s order by relkind != 'v'",
            [self.schema],
        ).fetchall()
        published: dict[str, _Kind] = {}
        for name, is_view, is_ours in existing:
            if is_ours:
                published[name] = "view" if is_view else "table"
            elif name in needed_names:
                raise InputError.at(
                    f"{self.schema}.{name}",
                    "it exists, and Ravenstein did not create it",
                    "Choose another --schema, or rename it.",
                )
        return published

    def _reusable(self, published: dict[str, _Kind], tables: Sequence[Relation], views: Sequence[Relation]) -> set[str]:
        """What can stay in place: a table with the same columns, and such a view if all that it reads stays too."""

        def is_unchanged(relation: Relation, kind: _Kind) -> bool:
            return published.get(relation.name) == kind and self._has_columns(relation)

        kept = {table.name for table in tables if is_unchanged(table, "table")}
        return kept | {view.name for view in views if is_unchanged(view, "view") and _reads(view) <= kept}

    def _record(self, tables: Sequence[Relation], views: Sequence[Relation]) -> None:
        self.target.execute(f"delete from {LEDGER}")
        for relation in [*tables, *views]:
            self.target.execute(f"insert into {LEDGER} values (%s::regclass)", [relation.name])
            self._describe(relation, "view" if relation in views else "table")

    def _has_columns(self, relation: Relation) -> bool:
        query = (
            "select attname, format_type(atttypid, null) from pg_attribute where attrelid = %s::regclass and attnum > 0"
            " and not attisdropped order by attnum"
        )
        # PostgreSQL cuts a name at 63 bytes, and a grouping's heading can be longer.
        ((names,),) = self.target.execute(
            "select %s::name[]", [[column.name for column in relation.columns]]
        ).fetchall()
        return bool(
            self.target.execute(query, [relation.name]).fetchall()
            == [(name, _TYPES[column.type]) for name, column in zip(names, relation.columns, strict=True)]
        )

    def _load(self, table: Relation, is_new: bool) -> None:
        """A table that stays is emptied by DELETE, which keeps its grants and views, and open snapshots' rows."""
        columns = ", ".join(f"{quoted(column.name)} {_TYPES[column.type]}" for column in table.columns)
        self.target.execute(f"create table {table.name} ({columns})" if is_new else f"delete from {table.name}")
        with self.target.cursor().copy(f"copy {table.name} from stdin (format csv)") as copy:
            batches: Any = self.source.sql(f"from {table.name}").to_arrow_reader(100_000)
            for batch in batches:
                text = io.BytesIO()
                pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
                copy.write(text.getbuffer())
        if is_new:
            self._add_key_and_indexes(table)
        self.target.execute(f"analyze {table.name}")

    def _add_key_and_indexes(self, table: Relation) -> None:
        if table.grain:
            key = "unique" if table.name in _WITH_NULLS_IN_KEY else "primary key"
            self.target.execute(f"alter table {table.name} add {key} ({', '.join(table.grain)})")
        if table.name.startswith("fct_"):
            for column in table.columns:
                if column.name in _INDEXED:
                    self.target.execute(f"create index on {table.name} ({column.name})")

    def _describe(self, relation: Relation, kind: _Kind) -> None:
        from psycopg.sql import quote

        comments = [f"comment on {kind} {relation.name} is {quote(self.mark + relation.description, self.target)}"]
        comments += [
            f"comment on column {relation.name}.{quoted(column.name)} is {quote(column.description, self.target)}"
            for column in relation.columns
        ]
        self.target.execute("; ".join(comments))
