"""Write tables as Parquet, CSV or a workbook, with a data dictionary."""

import csv
import math
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Literal

import xlsxwriter
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError
from ravenstein.spreadsheet_text import FORMULA_STARTS, as_plain_text
from ravenstein.warehouse.catalogue import Relation, quoted, relations_to_copy
from ravenstein.warehouse.connection import connect, is_synthetic
from ravenstein.warehouse.folder import replacing
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

SHEET_ROWS = 1_048_575
SHEET_NAME_LENGTH = 31
CELL_CHARACTERS = 32_767
Format = Literal["parquet", "csv", "xlsx"]


def export(warehouse: Path, folder: Path, form: Format, tables: Sequence[str] = ()) -> list[str]:
    """Returns notices of anything left out or split. Every table of a synthetic study gains a column that says so."""
    with connect(warehouse, may_write_files=True) as connection:
        chosen, notices = relations_to_copy(connection, tables)
        marked = is_synthetic(connection)
        if marked:
            notices.append(SYNTHETIC_NOTICE)
        if form == "xlsx":
            with replacing(folder / "warehouse.xlsx") as draft:
                return _write_workbook(connection, draft, chosen, notices, marked, may_split=bool(tables))
        for relation in chosen:
            with replacing(folder / f"{relation.name}.{form}") as draft:
                options = "format csv, header" if form == "csv" else "format parquet, compression zstd"
                connection.execute(
                    f"copy ({_query(relation, marked, is_csv=form == 'csv')}) to $path ({options})",
                    {"path": str(draft)},
                )
    with replacing(folder / "data_dictionary.csv") as draft, draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(as_plain_text, row) for row in _dictionary(chosen, notices))
    return notices


def _query(relation: Relation, marked: bool, is_csv: bool = False) -> str:
    starts = ", ".join(f"chr({ord(start)})" for start in FORMULA_STARTS)
    columns = []
    for column in relation.columns:
        name, is_text = quoted(column.name), is_csv and column.type == "VARCHAR"
        value = f"case when left({name}, 1) in ({starts}) then '''' || {name} else {name} end" if is_text else name
        columns.append(f"{value} as {quoted(str(as_plain_text(column.name))) if is_csv else name}")
    if marked and all(column.name != "is_synthetic" for column in relation.columns):
        columns.append("true as is_synthetic")
    return f"select {', '.join(columns)} from {relation.name}"


def _dictionary(chosen: Sequence[Relation], notices: Sequence[str]) -> Iterator[Sequence[str]]:
    yield "table", "column", "type", "description"
    for notice in notices:
        yield "", "", "notice", notice
    for relation in chosen:
        yield relation.name, "", "table", relation.description
        for column in relation.columns:
            yield relation.name, column.name, column.type, column.description


def _write_workbook(
    connection: DuckDBPyConnection,
    path: Path,
    chosen: Sequence[Relation],
    notices: list[str],
    marked: bool,
    may_split: bool,
) -> list[str]:
    options = {
        "constant_memory": True,
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "nan_inf_to_errors": True,
        "default_date_format": "yyyy-mm-dd hh:mm",
    }
    with xlsxwriter.Workbook(path, options | {"tmpdir": str(path.parent), "use_zip64": True}) as book:
        dictionary, written = book.add_worksheet("data_dictionary"), []
        for relation in chosen:
            ((count,),) = connection.execute(f"select count(*) from {relation.name}").fetchall()
            sheets = max(1, math.ceil(count / SHEET_ROWS))
            if sheets > 1:
                outcome = (
                    f"continues over {sheets} sheets"
                    if may_split
                    else "was left out. Name it with --table to spread it over several, or export Parquet"
                )
                notices.append(f"{relation.name} has {count:,} rows, more than a sheet holds, and {outcome}.")
            if sheets == 1 or may_split:
                written.append(relation)
                _write_sheets(book, connection.execute(_query(relation, marked)), relation.name, sheets)
        for number, row in enumerate(_dictionary(written, notices)):
            dictionary.write_row(number, 0, row)
    return notices


def _write_sheets(book: Any, result: Any, name: str, count: int) -> None:
    headings = [heading for heading, *_ in result.description]
    rows = chain.from_iterable(iter(lambda: result.fetchmany(10_000), []))
    for part in range(count):
        suffix = f"_{part + 1}" if part else ""
        sheet = book.add_worksheet(name[: SHEET_NAME_LENGTH - len(suffix)] + suffix)
        # Without this, text such as {=1+1} would still be written as an array formula.
        sheet.add_write_handler(str, lambda worksheet, *cell: worksheet.write_string(*cell))
        sheet.freeze_panes(1, 0)
        sheet.write_row(0, 0, headings)
        for number, row in zip(range(1, SHEET_ROWS + 1), rows, strict=False):
            # xlsxwriter does not raise: it cuts the text, drops the rest of the row and returns a code.
            if sheet.write_row(number, 0, row):
                raise InputError.at(
                    f"{name}, row {part * SHEET_ROWS + number:,}",
                    f"it has text longer than the {CELL_CHARACTERS:,} characters that a cell holds",
                    "Export Parquet or CSV, or name the other tables with --table.",
                )
