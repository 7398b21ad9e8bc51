"""The commands `report`, `export` and `publish`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption

TablesOption = Annotated[list[str] | None, typer.Option("--table", "-t", help="Only this table. May be repeated.")]


def report(
    out: OutOption = DEFAULT_OUT,
    to: Annotated[Path | None, typer.Option(help="The file to write. Default: OUT/report.html.")] = None,
) -> None:
    """Write one HTML file that shows the warehouse and works offline."""
    from ravenstein.report import write_report

    target = to or _folder(out) / "report.html"
    write_report(out, target)
    print(f"Wrote {target}")


def export(
    out: OutOption = DEFAULT_OUT,
    form: Annotated[
        Literal["parquet", "csv", "xlsx"], typer.Option("--format", "-f", help="The format to write.")
    ] = "parquet",
    to: Annotated[Path | None, typer.Option(help="The folder to write. Default: OUT/export.")] = None,
    tables: TablesOption = None,
) -> None:
    """Write the tables as files, with a data dictionary."""
    from ravenstein.warehouse.export import export as write_files

    folder = to or _folder(out) / "export"
    _print_notices(write_files(out, folder, form, tables or ()))
    print(f"Wrote {form} to {folder}")


def publish(
    url: Annotated[
        str,
        typer.Argument(
            envvar="RAVENSTEIN_DATABASE_URL", help="postgresql://user@host/database. Put the password in PGPASSWORD."
        ),
    ],
    out: OutOption = DEFAULT_OUT,
    schema: Annotated[str, typer.Option(help="The schema to publish into.")] = "ravenstein",
    tables: TablesOption = None,
) -> None:
    """Copy the warehouse to PostgreSQL, replacing the last publication in one transaction."""
    from ravenstein.warehouse.postgres import publish as copy_to_server

    _print_notices(copy_to_server(out, url, schema, tables or ()))
    print(f"Published to the schema {schema}.")


def _folder(out: Path) -> Path:
    return out.parent if out.is_file() else out


def _print_notices(notices: list[str]) -> None:
    for notice in notices:
        print(notice, file=sys.stderr)
