"""Publish a warehouse to PostgreSQL in one transaction."""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pyarrow.csv
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, RunError
from ravenstein.warehouse.catalogue import Relation, quoted, relations, relations_to_copy
from ravenstein.warehouse.connection import connect, is_synthetic
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

LEDGER = "ravenstein_published"
_TYPES = {
    "VARCHAR": "text",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "DOUBLE": "double precision",
    "BOOLEAN": "boolean",
    "TIMESTAMP": "timestamp without time zone",
}
_INDEXED = ("zone_code", "origin_code", "destination_code")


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
        marks = [SYNTHETIC_NOTICE] * is_synthetic(source)
        views = [
            each
            for each in relations(source).values()
            if each.is_wide and each not in chosen and _reads(each) <= {own.name for own in chosen}
        ]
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


def _reads(view: Relation) -> set[str]:
    return set(re.findall(r"\b(?:fct|dim|audit)_\w+", view.view_sql or ""))


def _without_password(message: str, url: str) -> str:
    found = re.findall(r"://[^:/@]*:(.+)@", url) + re.findall(r"password\s*=\s*('[^']*'|[^\s&]+)", url)
    # A password with an unescaped @ is partly taken for the host, and so would be echoed.
    for secret in sorted(
        {piece for each in found for piece in (each, unquote(each), *re.split("[@/:']", each)) if piece},
        key=len,
        reverse=True,
    ):
        message = message.replace(secret, "***")
    return message


class _Publication:
    def __init__(self, source: DuckDBPyConnection, target: Any, schema: str, mark: str) -> None:
        self.source, self.target, self.schema, self.mark = source, target, schema, mark

    def run(self, tables: Sequence[Relation], views: Sequence[Relation]) -> None:
        execute = self.target.execute
        execute("select pg_advisory_xact_lock(hashtext('ravenstein ' || %s))", [self.schema])
        if not execute("select 1 from pg_namespace where nspname = %s", [self.schema]).fetchall():
            execute(f"create schema {quoted(self.schema)}")
        execute(f"set local search_path = {quoted(self.schema)}")
        # By object and not by name, so that a user's table put in the place of ours is not taken for it.
        execute(f"create table if not exists {LEDGER} (relation regclass primary key)")
        existing = execute(
            f"select relname, relkind = 'v', pg_class.oid in (select relation from {LEDGER}) from pg_class "
            "join pg_namespace on pg_namespace.oid = relnamespace where nspname = %s order by relkind != 'v'",
            [self.schema],
        ).fetchall()
        wanted = {each.name: each for each in [*tables, *views]}
        if foreign := [name for name, _, is_ours in existing if name in wanted and not is_ours]:
            raise InputError.at(
                f"{self.schema}.{foreign[0]}",
                "it exists, and Ravenstein did not create it",
                "Choose another --schema, or rename it.",
            )
        ours = {name: is_view for name, is_view, is_ours in existing if is_ours}
        kept = {
            name
            for name in ours
            if name in wanted and self._has_columns(wanted[name]) and ours[name] == (wanted[name] in views)
        }
        kept -= {view.name for view in views if not _reads(view) <= kept}
        for name in (name for name in ours if name not in kept):
            execute(f"drop {'view' if ours[name] else 'table'} {quoted(name)}")
        for table in tables:
            self._load(table, is_new=table.name not in kept)
        for view in views:
            execute(re.sub(r"(?i)^create view", "create or replace view", view.view_sql or ""))
        execute(f"delete from {LEDGER}")
        for relation in wanted.values():
            execute(f"insert into {LEDGER} values (%s::regclass)", [relation.name])
            self._describe(relation, "view" if relation in views else "table")

    def _has_columns(self, relation: Relation) -> bool:
        query = (
            "select attname, format_type(atttypid, null) from pg_attribute where attrelid = %s::regclass and attnum > 0"
            " and not attisdropped order by attnum"
        )
        # PostgreSQL cuts a name at 63 bytes, and a grouping's heading can be longer.
        ((names,),) = self.target.execute("select %s::name[]", [[each.name for each in relation.columns]]).fetchall()
        return bool(
            self.target.execute(query, [relation.name]).fetchall()
            == [(name, _TYPES[each.type]) for name, each in zip(names, relation.columns, strict=True)]
        )

    def _load(self, table: Relation, is_new: bool) -> None:
        """A table that stays is emptied by DELETE, which keeps its grants and views, and open snapshots' rows."""
        columns = ", ".join(f"{quoted(each.name)} {_TYPES[each.type]}" for each in table.columns)
        self.target.execute(f"create table {table.name} ({columns})" if is_new else f"delete from {table.name}")
        with self.target.cursor().copy(f"copy {table.name} from stdin (format csv)") as copy:
            batches: Any = self.source.sql(f"from {table.name}").to_arrow_reader(100_000)
            for batch in batches:
                text = io.BytesIO()
                pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
                copy.write(text.getbuffer())
        if is_new:
            # These tables have null for a dimension that a source lacks, which a primary key forbids.
            is_nullable = table.name in (
                "fct_observed_flow",
                "fct_within_zone_flow",
                "fct_vital_event",
                "fct_census_comparison",
                "fct_schedule_fit",
            )
            if table.grain:
                self.target.execute(
                    f"alter table {table.name} add {'unique' if is_nullable else 'primary key'}"
                    f" ({', '.join(table.grain)})"
                )
            for column in (
                each.name for each in table.columns if each.name in _INDEXED and table.name.startswith("fct_")
            ):
                self.target.execute(f"create index on {table.name} ({column})")
        self.target.execute(f"analyze {table.name}")

    def _describe(self, relation: Relation, kind: str) -> None:
        from psycopg.sql import quote

        comments = [f"comment on {kind} {relation.name} is {quote(self.mark + relation.description, self.target)}"]
        comments += [
            f"comment on column {relation.name}.{quoted(each.name)} is {quote(each.description, self.target)}"
            for each in relation.columns
        ]
        self.target.execute("; ".join(comments))
