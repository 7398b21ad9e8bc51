"""What a warehouse's columns and their types are called in PostgreSQL."""

import re

from ravenstein.errors import InputError
from ravenstein.warehouse.catalogue import Column, Relation

LEDGER = "ravenstein_published"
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
