"""The commands `read` and `init`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ravenstein.errors import InputError, listing
from ravenstein.kinds import Kind

if TYPE_CHECKING:
    from ravenstein.readers.options import Note, ReadOptions, Wanted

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
SheetOption = Annotated[str | None, typer.Option(help="The worksheet, zip member or dataset to read.")]
ScaleOption = Annotated[
    float | None, typer.Option(min=1e-9, max=1e9, help="Multiply the counts by this, whatever scale the file gives.")
]
MissingOption = Annotated[list[str] | None, typer.Option(help="A mark that means suppressed. May be repeated.")]
WhereOption = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING=LABEL", help="Keep only these rows, or with != leave them out. May be repeated."),
]
ColumnsOption = Annotated[
    list[str] | None,
    typer.Option(metavar="ROLE=HEADING", help="Which column is which, as zone=Place. May be repeated."),
]
TABLE_SUFFIXES = {
    ".csv",
    ".tsv",
    ".txt",
    ".px",
    ".xls",
    ".xlsx",
    ".ods",
    ".parquet",
    ".gz",
    ".zip",
    ".json",
    ".geojson",
    ".topojson",
}


def read(
    file: Annotated[Path, typer.Argument(help="A table in any supported format and layout.")],
    kind: KindOption = None,
    sheet: SheetOption = None,
    rows: RowsOption = None,
    decimal: DecimalOption = None,
    scale: ScaleOption = None,
    missing: MissingOption = None,
    where: WhereOption = None,
    columns: ColumnsOption = None,
) -> None:
    """Print a file as it is understood, as tidy CSV. Notes go to standard error."""
    from ravenstein.readers import CountTable
    from ravenstein.readers.anything import read_anything
    from ravenstein.readers.rates import read_rates
    from ravenstein.readers.tidy_csv import write_tidy_csv

    if kind in ("rates", "affordability"):
        notes: list[Note] = []
        rates = read_rates(file, notes)
        _say(notes)
        sys.stdout.buffer.write(rates.drop(columns="where").to_csv(index=False, lineterminator="\n").encode())
        return
    table = read_anything(file, _options(kind, sheet, rows, decimal, scale, missing, where, columns))
    if isinstance(table, CountTable):
        _say(table.notes)
        if table.is_net_change:
            print("Warning: These are net additions. A study needs the stock itself.", file=sys.stderr)
        write_tidy_csv(table, sys.stdout.buffer)
    else:
        sys.stdout.buffer.write(table.frame.to_csv(index=False, lineterminator="\n").encode())


def _say(notes: list["Note"]) -> None:
    for note in notes:
        print(f"{'Warning' if note.is_warning else 'Note'}: {note.detail}", file=sys.stderr)


def init(
    folder: Annotated[Path, typer.Argument(help="Where to write study.yml and zones.csv.")],
    files: Annotated[list[Path] | None, typer.Argument(help="Files, or folders of them. Default: that folder.")] = None,
    year: Annotated[
        int | None, typer.Option(min=1600, max=2500, help="The year of files that do not give one.")
    ] = None,
    rows: RowsOption = None,
    decimal: DecimalOption = None,
    kind: KindOption = None,
    sheet: SheetOption = None,
    scale: ScaleOption = None,
    missing: MissingOption = None,
    where: WhereOption = None,
    columns: ColumnsOption = None,
    zones: Annotated[
        list[str] | None,
        typer.Option("--zone", help="Study only this zone or grouping, by its code or name. May be repeated."),
    ] = None,
) -> None:
    """Write a commented study file and a zones file from what the files hold."""
    from ravenstein.study import load_inputs
    from ravenstein.study.drafting.draft import draft_study, write_draft, write_example

    if folder.is_file():
        raise InputError.at(folder, "it is a file", "Name the study's folder first, then the files.")
    files = [
        table for path in files or [folder] for table in (_tables_in(path, bool(zones)) if path.is_dir() else [path])
    ]
    files = [path for path in files if path != folder]
    options = _options(kind, sheet, rows, decimal, scale, missing, where, columns)
    if zones and not files:
        raise InputError.at("--zone", "there are no files to find it in", "Name the files, or their folder.")
    draft = draft_study(folder, files, options, year, zones or ()) if files else None
    path = write_draft(folder, draft) if draft else write_example(folder)
    for sentence in draft.unused if draft else ():
        print(f"Not used: {sentence}", file=sys.stderr)
    print(f"Wrote {path}. Read the choices at its top, then run: ravenstein build {folder}")
    load_inputs(path)


def _tables_in(folder: Path, with_subfolders: bool) -> list[Path]:
    files = [path for path in folder.glob("**/*" if with_subfolders else "*") if path.suffix.lower() in TABLE_SUFFIXES]
    return sorted(path for path in files if path.name != "fetched.json" and not path.stem.endswith("_MetaData"))


def _options(
    kind: Kind | None,
    sheet: str | None,
    rows: str | None,
    decimal: Literal["point", "comma"] | None,
    scale: float | None,
    missing: list[str] | None,
    where: list[str] | None,
    columns: list[str] | None,
) -> "ReadOptions":
    from ravenstein.readers.options import COLUMN_ROLES, ReadOptions

    roles = {heading: role for role, heading in (_pair("--columns", text) for text in columns or [])}
    if unknown := [role for role in roles.values() if role not in COLUMN_ROLES]:
        raise InputError.at("--columns", f"'{unknown[0]}' is not a role", f"Use one of {listing(COLUMN_ROLES, 20)}.")
    marks = tuple(missing or ())
    return ReadOptions(kind, sheet, _direction(rows), roles, decimal, scale=scale, missing=marks, where=_wanted(where))


def _pair(option: str, text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise InputError.at(option, f"'{text}' has no name before an equals sign", "See --help for its form.")
    return name.strip(), value.strip()


def _wanted(where: list[str] | None) -> dict[str, "Wanted"]:
    from ravenstein.readers.options import Wanted

    wanted: dict[str, Wanted] = {}
    for name, label in (_pair("--where", text) for text in where or []):
        heading = name.removesuffix("!").strip()
        is_excluded = name.endswith("!")
        earlier = wanted.get(heading, Wanted((), is_excluded))
        if earlier.is_excluded != is_excluded:
            raise InputError.at("--where", f"'{heading}' is given with both = and !=", "Use one of them.")
        wanted[heading] = Wanted((*earlier.labels, label), is_excluded)
    return wanted


def _direction(rows: str | None) -> Literal["origin", "destination"] | None:
    if rows is None:
        return None
    return "origin" if rows.startswith("origin") else "destination"
