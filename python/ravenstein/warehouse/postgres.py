"""Publish a warehouse to PostgreSQL in one transaction."""

import re
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote

from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, RunError
from ravenstein.warehouse.catalogue import Relation, relations, relations_to_copy
from ravenstein.warehouse.contents import connect, is_synthetic
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

# How long a change of columns waits for the readers of a table to finish.
LEDGER = "ravenstein_published"
WAIT_SECONDS = 30.0
_NOT_PUBLISHED = "Nothing was published, and the last publication stands"


def publish(
    warehouse: Path,
    url: str,
    schema: str = "ravenstein",
    tables: Sequence[str] = (),
    wait_seconds: float = WAIT_SECONDS,
) -> list[str]:
    """Readers see the old tables or the new, never a mixture. Only what an earlier publication made is ever dropped."""
    try:
        import psycopg
    except ImportError:
        raise InputError.at(
            "publish", "the PostgreSQL driver is not installed", "Install Ravenstein with its `postgres` extra."
        ) from None
    from ravenstein.warehouse.postgres_publication import Publication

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
                mark = "".join(f"{mark} " for mark in marks)
                notices += Publication(source, target, schema, mark, wait_seconds).run(chosen, views)
        except psycopg.errors.LockNotAvailable:
            raise RunError(
                f"{_NOT_PUBLISHED}: others kept a table of the schema {schema} in use for {wait_seconds:g} seconds. "
                "A change of columns needs the table to itself for a moment. "
                "Publish again once their transactions have ended, or give a longer --wait."
            ) from None
        except psycopg.errors.DependentObjectsStillExist as error:
            raise RunError(
                f"{_NOT_PUBLISHED}: {error.diag.message_primary} ({error.diag.message_detail}). "
                "Change or drop those, or choose another --schema."
            ) from None
        except psycopg.Error as error:
            raise RunError(f"{_NOT_PUBLISHED}: {_without_password(str(error), url)}") from None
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
