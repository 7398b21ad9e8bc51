"""Bring a PostgreSQL schema into line with a warehouse, inside one transaction, while people read it.

Rows are replaced by DELETE and COPY, which take no lock that a reader needs. Tables and views are changed in place
where they can be, so that grants and users' own views stay.
"""

import io
import re
import time
from collections.abc import Callable, Sequence
from typing import Any, Literal

import psycopg
import pyarrow.csv
from duckdb import DuckDBPyConnection
from psycopg.sql import quote

from ravenstein.errors import InputError
from ravenstein.warehouse.catalogue import Column, Relation, quoted
from ravenstein.warehouse.postgres import LEDGER

_Kind = Literal["table", "view"]
_INDEXED = ("zone_code", "origin_code", "destination_code")
# These have null for a dimension that a source lacks, which a primary key forbids.
WITH_NULLS_IN_KEY = (
    "fct_derived_rate",
    "fct_observed_flow",
    "fct_within_zone_flow",
    "fct_vital_event",
    "fct_census_comparison",
    "fct_schedule_fit",
)
# New readers queue behind anyone who waits for a table, so each try is short.
_TRY_MILLISECONDS = 50
_PAUSE_SECONDS = 0.5
# PostgreSQL's own vacuum takes a second or so to give way.
_LEAST_WAIT_SECONDS = 5
_DRAFT_VIEW = "ravenstein_draft"

# Every PostgreSQL table has these already.
SYSTEM_COLUMNS = ("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid")
_LONGEST_NAME_BYTES = 63
# Spelt as format_type() spells them, so that a published column can be compared.
_TYPES = {
    "VARCHAR": "text",
    "BOOLEAN": "boolean",
    "TINYINT": "smallint",
    "SMALLINT": "smallint",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "HUGEINT": "numeric",
    "UTINYINT": "smallint",
    "USMALLINT": "integer",
    "UINTEGER": "bigint",
    "UBIGINT": "numeric",
    "UHUGEINT": "numeric",
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "INTERVAL": "interval",
    "UUID": "uuid",
    "JSON": "json",
}


class Publication:
    def __init__(self, source: DuckDBPyConnection, target: Any, schema: str, mark: str, wait_seconds: float) -> None:
        self.source = source
        self.target = target
        self.schema = schema
        self.mark = mark
        self.wait_seconds = wait_seconds

    def run(self, tables: Sequence[Relation], views: Sequence[Relation]) -> list[str]:
        """Gives a notice for each column that had to take another name."""
        self._enter_schema()
        wanted: dict[str, _Kind] = {table.name: "table" for table in tables}
        wanted |= {view.name: "view" for view in views}
        published = self._published_before(set(wanted))
        grants = [grant for name in published if name in wanted for grant in self._grants(name)]
        to_drop = {name: kind for name, kind in published.items() if wanted.get(name) != kind}
        to_alter = [
            table for table in tables if table.name in to_drop or (table.name in published and self._changes(table))
        ]
        # A change of shape keeps readers out until the end, so whatever needs none is loaded first.
        for table in tables:
            if table not in to_alter:
                self._create_if_absent(table)
                self._load(table, needs_key=table.name not in published)
        self._when_free(lambda: self._reshape(to_drop, to_alter, views))
        for table in to_alter:
            self._load(table, needs_key=not self._key(table))
        self._restore(grants)
        self._record(tables, views)
        return [
            f"The column {column.name} of {table.name} is published as {column.name}_: PostgreSQL keeps that name."
            for table in tables
            for column in table.columns
            if column.name in SYSTEM_COLUMNS
        ]

    def _ask(self, query: str, *values: object) -> list[tuple[Any, ...]]:
        rows: list[tuple[Any, ...]] = self.target.execute(query, values).fetchall()
        return rows

    def _enter_schema(self) -> None:
        """Wait for any other publication to this schema, and make the schema and its ledger if they are new."""
        execute = self.target.execute
        execute("select pg_advisory_xact_lock(hashtext('ravenstein ' || %s))", [self.schema])
        self._limit_waits(1000 * max(self.wait_seconds, _LEAST_WAIT_SECONDS))
        if not self._ask("select 1 from pg_namespace where nspname = %s", self.schema):
            execute(f"create schema {quoted(self.schema)}")
        execute(f"set local search_path = {quoted(self.schema)}")
        # By object and not by name, so that a user's table put in the place of ours is not taken for it.
        execute(f"create table if not exists {LEDGER} (relation regclass primary key)")

    def _limit_waits(self, milliseconds: float) -> None:
        self.target.execute(f"set local lock_timeout = {round(milliseconds)}")

    def _when_free(self, change: Callable[[], None]) -> None:
        """Make a change that needs tables to itself, giving way to their readers between tries."""
        deadline = time.monotonic() + self.wait_seconds
        self._limit_waits(_TRY_MILLISECONDS)
        while True:
            try:
                with self.target.transaction():
                    change()
                break
            except psycopg.errors.LockNotAvailable:
                if time.monotonic() > deadline:
                    raise
                time.sleep(_PAUSE_SECONDS)
        self._limit_waits(1000 * max(self.wait_seconds, _LEAST_WAIT_SECONDS))

    def _published_before(self, needed_names: set[str]) -> dict[str, _Kind]:
        """What the last publication made, views first. It is an error if something else has a name that is needed."""
        existing = self._ask(
            f"select relname, relkind = 'v', pg_class.oid in (select relation from {LEDGER}) from pg_class "
            "join pg_namespace on pg_namespace.oid = relnamespace where nspname = %s order by relkind != 'v'",
            self.schema,
        )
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

    def _columns(self, name: str) -> dict[str, str]:
        """The type of each column that a relation now has, in order; nothing if there is no such relation."""
        return dict(
            self._ask(
                "select attname, format_type(atttypid, atttypmod) from pg_attribute where attrelid = to_regclass(%s)"
                " and attnum > 0 and not attisdropped order by attnum",
                quoted(name),
            )
        )

    def _changes(self, table: Relation) -> list[str]:
        """The clauses of the ALTER TABLE that gives a table the warehouse's columns."""
        old = self._columns(table.name)
        new = {name: type_of(column) for name, column in names_of(table).items()}
        return [
            *(f"drop column {quoted(name)}" for name in old if old[name] != new.get(name)),
            *(f"add column {quoted(name)} {new[name]}" for name in new if new[name] != old.get(name)),
        ]

    def _reshape(self, to_drop: dict[str, _Kind], tables: Sequence[Relation], views: Sequence[Relation]) -> None:
        for name, kind in to_drop.items():
            self.target.execute(f"drop {kind} {quoted(name)}")
        for table in tables:
            self._create_if_absent(table)
            if changes := self._changes(table):
                self._drop_views_of_lost_columns(table, views)
                self.target.execute(f"alter table {quoted(table.name)} {', '.join(changes)}")
                for constraint, columns in self._key(table):
                    if set(columns) != set(table.grain):
                        self.target.execute(f"alter table {quoted(table.name)} drop constraint {quoted(constraint)}")
        for view in views:
            self._define(view)

    def _drop_views_of_lost_columns(self, table: Relation, views: Sequence[Relation]) -> None:
        """Only the wide views, which are made again. A user's own view stops the publication."""
        new = {name: type_of(column) for name, column in names_of(table).items()}
        lost = [name for name, kind in self._columns(table.name).items() if kind != new.get(name)]
        for view in views:
            if self._ask(
                "select 1 from pg_depend join pg_rewrite on pg_rewrite.oid = objid"
                " join pg_attribute on (attrelid, attnum) = (refobjid, refobjsubid)"
                " where ev_class = to_regclass(%s) and attrelid = to_regclass(%s) and attname = any(%s)",
                *(quoted(view.name), quoted(table.name), lost),
            ):
                self.target.execute(f"drop view {quoted(view.name)}")

    def _define(self, view: Relation) -> None:
        """Replacing a view shuts out its readers, so it is first compared with a draft of the new one."""
        execute = self.target.execute
        name = quoted(view.name)
        query = re.sub(r"(?i)^create view \S+ as ", "", view.view_sql or "").rstrip(";")
        query = query.replace("count_star()", "count(*)")  # DuckDB stores a view in its own spelling
        if old := self._columns(view.name):
            execute(f"create view {_DRAFT_VIEW} as {query}")
            new = self._columns(_DRAFT_VIEW)
            if not old.items() <= new.items():
                execute(f"drop view {name}")
            elif list(new)[: len(old)] != list(old):
                # PostgreSQL lets a view gain columns only at its end.
                query = f"select {', '.join(map(quoted, old | new))} from ({query}) as wide"
                execute(f"drop view {_DRAFT_VIEW}; create view {_DRAFT_VIEW} as {query}")
            is_same = self._definition(view.name) == self._definition(_DRAFT_VIEW)
            execute(f"drop view {_DRAFT_VIEW}")
            if is_same:
                return
        execute(f"create or replace view {name} as {query}")

    def _definition(self, view: str) -> list[tuple[Any, ...]]:
        return self._ask("select pg_get_viewdef(to_regclass(%s))", quoted(view))

    def _grants(self, name: str) -> list[tuple[str, str]]:
        """The GRANT statements that give a relation the privileges that it has now, each with the relation's name."""
        rows = self._ask(
            "select privilege_type, case when grantee = 0 then 'public' else grantee::regrole::text end, is_grantable"
            " from pg_class, aclexplode(relacl) where pg_class.oid = to_regclass(%s)",
            quoted(name),
        )
        return [
            (name, f"grant {privilege} on {quoted(name)} to {role}{' with grant option' if may_pass_on else ''}")
            for privilege, role, may_pass_on in rows
        ]

    def _restore(self, grants: list[tuple[str, str]]) -> None:
        """What had to be made again gets back its grants."""
        held = {grant for name in {name for name, _ in grants} for grant in self._grants(name)}
        for grant in grants:
            if grant not in held:
                self.target.execute(grant[1])

    def _create_if_absent(self, table: Relation) -> None:
        if not self._columns(table.name):
            columns = ", ".join(f"{quoted(name)} {type_of(column)}" for name, column in names_of(table).items())
            self.target.execute(f"create table {quoted(table.name)} ({columns})")

    def _load(self, table: Relation, needs_key: bool) -> None:
        """DELETE, unlike TRUNCATE, leaves an open snapshot its rows."""
        name = quoted(table.name)
        columns = names_of(table)
        if self.target.execute(f"select 1 from {name} limit 1").fetchall():
            self._identify_rows(table)
            self.target.execute(f"delete from {name}")
        # Text is exact for every type, where Arrow's decimals are too short for a HUGEINT.
        as_text = ", ".join(f"{quoted(column.name)}::varchar" for column in columns.values())
        statement = f"copy {name} ({', '.join(map(quoted, columns))}) from stdin (format csv)"
        with self.target.cursor().copy(statement) as copy:
            batches: Any = self.source.sql(f"select {as_text} from {name}").to_arrow_reader(100_000)
            for batch in batches:
                text = io.BytesIO()
                pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
                copy.write(text.getbuffer())
        if needs_key:
            self._add_key_and_indexes(table)
            self._identify_rows(table)
        self.target.execute(f"analyze {name}")

    def _identify_rows(self, table: Relation) -> None:
        """A table that is replicated refuses DELETE unless it has a primary key, or sends whole rows."""
        if self._ask(
            "select 1 from pg_class where oid = to_regclass(%s) and relreplident = 'd'"
            " and not exists (select from pg_constraint where conrelid = pg_class.oid and contype = 'p')",
            quoted(table.name),
        ):
            self._when_free(lambda: self.target.execute(f"alter table {quoted(table.name)} replica identity full"))

    def _key(self, table: Relation) -> list[tuple[Any, ...]]:
        """The name and the columns of the key that a publication gave the table, if it still has it."""
        return self._ask(
            "select conname, array(select attname::text from pg_attribute where attrelid = conrelid"
            " and attnum = any(conkey)) from pg_constraint where conrelid = to_regclass(%s) and contype = %s"
            " order by oid limit 1",
            *(quoted(table.name), "u" if table.name in WITH_NULLS_IN_KEY else "p"),
        )

    def _add_key_and_indexes(self, table: Relation) -> None:
        if table.grain:
            key = "unique" if table.name in WITH_NULLS_IN_KEY else "primary key"
            self.target.execute(f"alter table {quoted(table.name)} add {key} ({', '.join(table.grain)})")
        if table.name.startswith("fct_"):
            for column in table.columns:
                if column.name in _INDEXED:
                    index = quoted(f"{table.name}_{column.name}_idx")
                    self.target.execute(f"create index if not exists {index} on {quoted(table.name)} ({column.name})")

    def _record(self, tables: Sequence[Relation], views: Sequence[Relation]) -> None:
        self.target.execute(f"delete from {LEDGER}")
        for relation in [*tables, *views]:
            self.target.execute(f"insert into {LEDGER} values (%s::regclass)", [quoted(relation.name)])
            self._describe(relation, "view" if relation in views else "table")

    def _describe(self, relation: Relation, kind: _Kind) -> None:
        name = quoted(relation.name)
        comments = [f"comment on {kind} {name} is {quote(self.mark + relation.description, self.target)}"]
        comments += [
            f"comment on column {name}.{quoted(heading)} is {quote(column.description, self.target)}"
            for heading, column in names_of(relation).items()
        ]
        self.target.execute("; ".join(comments))


def type_of(column: Column) -> str:
    """A type that PostgreSQL lacks, such as a list or an enumeration, is published as its text."""
    if digits := re.fullmatch(r"DECIMAL(\(\d+,\d+\))", column.type):
        return f"numeric{digits[1]}"
    return _TYPES.get(column.type, "text")


def names_of(relation: Relation) -> dict[str, Column]:
    """Each column by its name in PostgreSQL, which cuts a long name and keeps a few for itself."""
    found: dict[str, Column] = {}
    for column in relation.columns:
        name = column.name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")
        if name in SYSTEM_COLUMNS:
            name += "_"
        if name in found:
            raise InputError.at(
                relation.name,
                f"the columns '{found[name].name}' and '{column.name}' would both be '{name}' in PostgreSQL",
                "Rename one.",
            )
        found[name] = column
    return found
