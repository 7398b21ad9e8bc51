"""Write tables as Parquet, CSV or a workbook, with a data dictionary."""

import csv
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Literal

from duckdb import DuckDBPyConnection

from ravenstein.spreadsheet_text import FORMULA_STARTS, as_plain_text
from ravenstein.warehouse.catalogue import Relation, quoted, relations_to_copy
from ravenstein.warehouse.connection import connect, is_synthetic
from ravenstein.warehouse.contents import in_zone
from ravenstein.warehouse.export_workbook import SHEET_NAME_LENGTH as SHEET_NAME_LENGTH
from ravenstein.warehouse.export_workbook import (
    Digest,
    OnProgress,
    TableSheets,
    count_rows,
    digests,
    size_notice,
    write_sheets,
)
from ravenstein.warehouse.folder import file_stem, replacing
from ravenstein.warehouse.spreadsheets import CELL_CHARACTERS as CELL_CHARACTERS
from ravenstein.warehouse.spreadsheets import writing_workbook
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

SHEET_ROWS = 1_048_575
Format = Literal["parquet", "csv", "xlsx"]


def export(
    warehouse: Path,
    folder: Path,
    form: Format,
    tables: Sequence[str] = (),
    *,
    zone: str | None = None,
    on_notice: Callable[[str], None] = lambda _: None,
    on_progress: OnProgress = lambda *_: None,
) -> list[str]:
    """Returns notices of anything left out or split, which `on_notice` hears before anything is written.

    With a `zone`'s code, tables by zone keep only its rows. A synthetic study's tables gain a column that says so.
    """
    with connect(warehouse, may_write_files=True) as connection:
        chosen, notices = relations_to_copy(connection, tables)
        marked = is_synthetic(connection)
        if marked:
            notices.append(SYNTHETIC_NOTICE)
        queries = {relation.name: _query(relation, marked, form == "csv", zone) for relation in chosen}
        if form != "xlsx":
            _tell(notices, on_notice)
            _write_files(connection, folder / file_stem(zone or ""), form, queries, on_progress)
            _write_dictionary(folder / file_stem(zone or "") / "data_dictionary.csv", _dictionary(chosen, notices))
            return notices

        planned, sums = _plan_workbook(connection, chosen, queries, notices, may_split=bool(tables))
        _tell(notices, on_notice)
        with writing_workbook(folder / f"{file_stem(zone or 'warehouse')}.xlsx") as book:
            dictionary = book.add_sheet("data_dictionary")
            headings, *rows = _dictionary([table.relation for table in planned], notices, sums)
            book.head(dictionary, headings, [30, 26, 10, 45], len(rows))
            for number, row in enumerate(rows, start=1):
                dictionary.write_row(number, 0, row)
            write_sheets(book, connection, planned, sums, marked, on_progress)
        return notices


def _tell(notices: list[str], on_notice: Callable[[str], None]) -> None:
    for notice in notices:
        on_notice(notice)


def _write_files(
    connection: DuckDBPyConnection, folder: Path, form: Format, queries: dict[str, str], on_progress: OnProgress
) -> None:
    options = "format csv, header" if form == "csv" else "format parquet, compression zstd"
    for done, (name, query) in enumerate(queries.items(), start=1):
        with replacing(folder / f"{name}.{form}") as draft:
            connection.execute(f"copy ({query}) to $path ({options})", {"path": str(draft)})
        on_progress(done, len(queries), name)


def _write_dictionary(path: Path, rows: Iterator[Sequence[str]]) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(as_plain_text, row) for row in rows)


def _plan_workbook(
    connection: DuckDBPyConnection,
    chosen: Sequence[Relation],
    queries: dict[str, str],
    notices: list[str],
    may_split: bool,
) -> tuple[list[TableSheets], list[Digest]]:
    """The sheets to write. What does not fit is added to `notices`."""
    planned = []
    # An outline is longer than a cell, and of no use in one.
    for relation in (relation for relation in chosen if may_split or relation.name != "dim_zone_boundary"):
        rows = count_rows(connection, queries[relation.name])
        lengths = [min(SHEET_ROWS, rows - start) for start in range(0, rows, SHEET_ROWS)] or [0]
        if len(lengths) > 1:
            left_out = "was left out. Name it with --table to spread it over several, or export Parquet"
            outcome = f"continues over {len(lengths)} sheets" if may_split else left_out
            notices.append(f"{relation.name} has {rows:,} rows, more than a sheet holds, and {outcome}.")
        if len(lengths) == 1 or may_split:
            planned.append(TableSheets(relation, queries[relation.name], rows, lengths))
    absent = {"fct_flow", "fct_population_projection"} - {table.relation.name for table in planned}
    sums = [] if may_split else list(digests(connection, absent, SHEET_ROWS))
    notices += [f"The sheet {digest.name} has {digest.description}" for digest in sums] + size_notice(planned)
    return planned, sums


def _query(relation: Relation, marked: bool, is_csv: bool, zone: str | None) -> str:
    starts = ", ".join(f"chr({ord(start)})" for start in FORMULA_STARTS)
    columns = []
    for column in relation.columns:
        name, is_text = quoted(column.name), is_csv and column.type == "VARCHAR"
        value = f"case when left({name}, 1) in ({starts}) then '''' || {name} else {name} end" if is_text else name
        columns.append(f"{value} as {quoted(str(as_plain_text(column.name))) if is_csv else name}")
    if marked and all(column.name != "is_synthetic" for column in relation.columns):
        columns.append("true as is_synthetic")
    condition = in_zone((column.name for column in relation.columns), zone) if zone else None
    return f"select {', '.join(columns)} from (from {relation.name} where {condition or 'true'})"


def _dictionary(
    chosen: Sequence[Relation], notices: Sequence[str], sums: Sequence[Digest] = ()
) -> Iterator[Sequence[str]]:
    yield "table", "column", "type", "description"
    for notice in notices:
        yield "", "", "notice", notice
    for digest in sums:
        yield digest.name, "", "sheet", digest.description
    for relation in chosen:
        yield relation.name, "", "table", relation.description
        for column in relation.columns:
            yield relation.name, column.name, column.type, column.description
