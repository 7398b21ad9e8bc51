"""The commands `read` and `init`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from ravenstein.errors import InputError
from ravenstein.kinds import Kind

KindOption = Annotated[
    Kind | None,
    typer.Option(help="What the file counts, where it holds several things or does not say."),
]
RowsOption = Annotated[
    Literal["origin", "origins", "destination", "destinations"] | None, typer.Option(help="What a matrix's rows are.")
]
DecimalOption = Annotated[
    Literal["point", "comma"] | None, typer.Option(help="The decimal mark, if 1,234 is ambiguous.")
]
TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods", ".parquet", ".gz", ".zip", ".json", ".geojson"}


def read(
    file: Annotated[Path, typer.Argument(help="A table in any supported format and layout.")],
    kind: KindOption = None,
    sheet: Annotated[str | None, typer.Option(help="The worksheet or zip member to read.")] = None,
    rows: RowsOption = None,
    decimal: DecimalOption = None,
) -> None:
    """Print a file as it is understood, as tidy CSV. Notes go to standard error."""
    from ravenstein.readers import CountTable, ReadOptions
    from ravenstein.readers.anything import read_anything
    from ravenstein.readers.rates import read_rates
    from ravenstein.readers.tidy_csv import write_tidy_csv

    if kind == "rates":
        sys.stdout.buffer.write(
            read_rates(file).drop(columns="where").to_csv(index=False, lineterminator="\n").encode()
        )
        return
    table = read_anything(file, ReadOptions(kind, sheet, _direction(rows), decimal=decimal))
    if isinstance(table, CountTable):
        for note in table.notes:
            print(f"{'Warning' if note.is_warning else 'Note'}: {note.detail}", file=sys.stderr)
        write_tidy_csv(table, sys.stdout.buffer)
    else:
        sys.stdout.buffer.write(table.frame.to_csv(index=False, lineterminator="\n").encode())


def init(
    folder: Annotated[Path, typer.Argument(help="Where to write study.yml and zones.csv.")],
    files: Annotated[list[Path] | None, typer.Argument(help="Files, or folders of them. Default: that folder.")] = None,
    year: Annotated[
        int | None, typer.Option(min=1600, max=2500, help="The year of files that do not give one.")
    ] = None,
    rows: RowsOption = None,
    decimal: DecimalOption = None,
) -> None:
    """Write a commented study file and a zones file from what the files hold."""
    from ravenstein.readers import ReadOptions
    from ravenstein.study import load_inputs
    from ravenstein.study.draft_file import write_draft, write_example
    from ravenstein.study.drafting import draft_study

    if folder.is_file():
        raise InputError.at(folder, "it is a file", "Name the study's folder first, then the files.")
    files = [table for path in files or [folder] for table in (_tables_in(path) if path.is_dir() else [path])]
    files = [path for path in files if path != folder]
    options = ReadOptions(rows=_direction(rows), decimal=decimal)
    path = write_draft(folder, draft_study(folder, files, options, year)) if files else write_example(folder)
    print(f"Wrote {path}. Read the choices at its top, then run: ravenstein build {folder}")
    load_inputs(path)


def _tables_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.suffix.lower() in TABLE_SUFFIXES)


def _direction(rows: str | None) -> Literal["origin", "destination"] | None:
    if rows is None:
        return None
    return "origin" if rows.startswith("origin") else "destination"
