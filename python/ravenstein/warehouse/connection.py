"""Open a published warehouse for reading."""

from pathlib import Path

import duckdb

from ravenstein import SCHEMA_VERSION
from ravenstein.errors import InputError
from ravenstein.warehouse.folder import WAREHOUSE


def warehouse_file(location: Path) -> Path:
    return location if location.is_file() else location / WAREHOUSE


def connect(location: Path, may_write_files: bool = False) -> duckdb.DuckDBPyConnection:
    """A connection to a warehouse, or to the one in a folder, that cannot change it."""
    path = warehouse_file(location)
    if not path.is_file():
        raise InputError.at(
            path, "there is no warehouse here", "Run `ravenstein build` first, or name its folder with --out."
        )
    try:
        connection = duckdb.connect(path, read_only=True, config={"enable_external_access": may_write_files})
        ((version,),) = connection.execute("select schema_version from audit_build").fetchall()
    except duckdb.Error as error:
        raise InputError.at(
            path,
            f"it cannot be opened as a warehouse ({error})",
            "Close any program that is writing to it, or build it again.",
        ) from None
    if version > SCHEMA_VERSION:
        raise InputError.at(
            path, f"it has schema version {version}, newer than this release's {SCHEMA_VERSION}", "Upgrade Ravenstein."
        )
    return connection


def is_synthetic(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from audit_build").fetchall()[0][0])
