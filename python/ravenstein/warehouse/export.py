"""Write tables as Parquet, CSV or a workbook, with a data dictionary and their keys."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path
from typing import Literal

from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError
from ravenstein.spreadsheet_text import FORMULA_STARTS, as_plain_text
from ravenstein.warehouse.catalogue import Relation, quoted, relations_to_copy
from ravenstein.warehouse.contents import (
    LEAST_CERTAIN,
    age_labels,
    as_relation,
    connect,
    five_year_bands,
    in_zone,
    is_synthetic,
)
from ravenstein.warehouse.folder import file_stem, replacing
from ravenstein.warehouse.spreadsheets import CELL_CHARACTERS, Book, writing_workbook, years_across
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

SHEET_NAME_LENGTH = 31
# Past this many cells a workbook takes minutes to write and to open.
MANY_CELLS = 5_000_000
_BATCH_ROWS = 10_000
# Anything else, such as a list, a UUID or a time with its zone, is written as its text.
_FITS_A_CELL = re.compile(r"VARCHAR|BOOLEAN|\w*INT(EGER)?|FLOAT|DOUBLE|DECIMAL\(.*\)|DATE|TIMESTAMP")

OnProgress = Callable[[int, int, str], None]

SHEET_ROWS = 1_048_575
Format = Literal["parquet", "csv", "xlsx"]


@dataclass(frozen=True)
class TableSheets:
    relation: Relation
    query: str
    rows: int
    # The rows on each of its sheets.
    lengths: list[int]
    sheet_names: Sequence[str] = ()


@dataclass(frozen=True)
class Digest:
    """A sheet that sums a table too long for one. `query` gives its labels, and `year`, `value` and `basis`."""

    name: str
    description: str
    query: str
    rows: int


@dataclass(frozen=True)
class _Sums:
    """Ways to sum one table, each a description and the labels to keep, finest first."""

    name: str
    table: str
    source: str
    grains: Sequence[tuple[str, str]]


_ZONE = 'zone_code as "Zone code", zone_name as "Zone"'
_AGE_AND_SEX = 'band as "Age", sex as "Sex"'
_CORRIDOR = (
    'origin_code as "From code", origins.zone_name as "From", destination_code as "To code", ends.zone_name as "To"'
)
_SUMS = (
    _Sums(
        "flows_by_corridor",
        "fct_flow",
        "(select *, flow as value, 0 as band_order from fct_corridor_flow)"
        " join dim_zone as origins on origin_code = origins.zone_code"
        " join dim_zone as ends on destination_code = ends.zone_code",
        [("origin and destination", f'{_CORRIDOR}, measure as "Measure"')],
    ),
    _Sums(
        "flows_by_zone",
        "fct_flow",
        "(select *, 'in' as direction, in_flow as value from fct_zone_flow"
        " union all select *, 'out', out_flow from fct_zone_flow)"
        " join dim_zone using (zone_code) join {bands} using (age_group)",
        [
            (
                "zone, direction, age and sex",
                f'{_ZONE}, measure as "Measure", direction as "Direction", {_AGE_AND_SEX}',
            ),
            ("zone and direction", f'{_ZONE}, measure as "Measure", direction as "Direction"'),
        ],
    ),
    _Sums(
        "projection",
        "fct_population_projection",
        "(select *, population as value from fct_population_projection)"
        " join dim_zone using (zone_code) join {bands} using (age_group)",
        [
            ("scenario, zone, age and sex", f'scenario as "Scenario", {_ZONE}, {_AGE_AND_SEX}'),
            ("scenario and zone", f'scenario as "Scenario", {_ZONE}'),
        ],
    ),
)


def count_rows(connection: DuckDBPyConnection, query: str) -> int:
    return int(connection.execute(f"select count(*) from ({query})").fetchall()[0][0])


def digests(connection: DuckDBPyConnection, left_out: set[str], most_rows: int) -> Iterator[Digest]:
    """For the flows and the projection, the finest sums that fit a sheet."""
    for sums in (sums for sums in _SUMS if sums.table in left_out):
        source = sums.source.format(bands=as_relation(five_year_bands(age_labels(connection))))
        for grain, labels in sums.grains:
            rows = count_rows(connection, f"select distinct {labels} from {source}")
            if 0 < rows <= most_rows:
                order = ", ".join(
                    "min(band_order)" if name == "Age" else f'"{name}"' for name in labels.split('"')[1::2]
                )
                figures = f"year, if(count(value) = count(*), sum(value), null) as value, {LEAST_CERTAIN} as basis"
                query = f"select {labels}, {figures} from {source} group by all order by {order}"
                yield Digest(sums.name, f"{sums.table} by {grain}, with the years across.", query, rows)
                break


def size_notice(tables: Sequence[TableSheets]) -> list[str]:
    cells = sum(table.rows * len(table.relation.columns) for table in tables)
    notice = (
        f"The workbook will have {cells / 1e6:,.0f} million cells, and will be slow to write and to open. For one zone"
        " add --zone NAME, and for a few tables --table NAME."
    )
    return [notice] if cells > MANY_CELLS else []


def write_sheets(
    book: Book,
    connection: DuckDBPyConnection,
    tables: Sequence[TableSheets],
    sums: Sequence[Digest],
    is_synthetic: bool,
    on_progress: OnProgress,
) -> None:
    done = 0
    total = sum(digest.rows for digest in sums) + sum(table.rows for table in tables)
    for digest in sums:
        on_progress(done, total, digest.name)
        book.add_table(digest.name, years_across(connection.execute(digest.query).df(), is_synthetic))
        done += digest.rows
    for table in tables:
        for written in _write_table(book, connection, table):
            on_progress(done + written, total, table.relation.name)
        done += table.rows


def _write_table(book: Book, connection: DuckDBPyConnection, table: TableSheets) -> Iterator[int]:
    """Now and then it yields the number of rows written."""
    name = table.relation.name
    result = connection.execute(table.query)
    headings = [heading for heading, *_ in result.description]
    rows = enumerate(chain.from_iterable(iter(lambda: result.fetchmany(_BATCH_ROWS), [])), start=1)
    for sheet_name, length in zip(table.sheet_names or [name] * len(table.lengths), table.lengths, strict=True):
        sheet = book.add_sheet(sheet_name)
        book.head(sheet, headings, [11] * len(headings), length)
        for line, (number, row) in zip(range(1, length + 1), rows, strict=False):
            # xlsxwriter does not raise: it cuts the text, drops the rest of the row and returns a code.
            if sheet.write_row(line, 0, row):
                what = f"it has text longer than the {CELL_CHARACTERS:,} characters that a cell holds"
                remedy = "Export Parquet or CSV, or name the other tables with --table."
                raise InputError.at(f"{name}, row {number:,}", what, remedy)
            if number % _BATCH_ROWS == 0 or number == table.rows:
                yield number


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
        queries = {relation.name: _query(relation, marked, form, zone) for relation in chosen}
        if form != "xlsx":
            _tell(notices, on_notice)
            _write_files(connection, folder / file_stem(zone or ""), form, queries, on_progress)
            _write_csv(folder / file_stem(zone or "") / "data_dictionary.csv", _dictionary(chosen, notices))
            _write_csv(folder / file_stem(zone or "") / "keys.csv", _keys(chosen))
            return notices

        planned, sums = _plan_workbook(connection, chosen, queries, notices, may_split=bool(tables))
        _tell(notices, on_notice)
        with writing_workbook(folder / f"{file_stem(zone or 'warehouse')}.xlsx") as book:
            kept = [table.relation for table in planned]
            _write_list(book, "data_dictionary", _dictionary(kept, notices, sums), [30, 26, 10, 45])
            write_sheets(book, connection, planned, sums, marked, on_progress)
            if not tables:
                _write_list(book, "keys", _keys(kept), [30, 22, 14, 20, 18, 10])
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


def _write_csv(path: Path, rows: Iterator[Sequence[str]]) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(as_plain_text, row) for row in rows)


def _write_list(book: Book, name: str, lines: Iterator[Sequence[str]], widths: list[int]) -> None:
    sheet = book.add_sheet(name)
    headings, *rows = lines
    book.head(sheet, headings, widths, len(rows))
    for number, row in enumerate(rows, start=1):
        sheet.write_row(number, 0, row)


def _plan_workbook(
    connection: DuckDBPyConnection,
    chosen: Sequence[Relation],
    queries: dict[str, str],
    notices: list[str],
    may_split: bool,
) -> tuple[list[TableSheets], list[Digest]]:
    """The sheets to write. What does not fit is added to `notices`."""
    planned = []
    taken = {"history", "data_dictionary", "keys", *(sums.name for sums in _SUMS)}
    # An outline is longer than a cell, and of no use in one.
    for relation in (relation for relation in chosen if may_split or relation.name != "dim_zone_boundary"):
        rows = count_rows(connection, queries[relation.name])
        lengths = [min(SHEET_ROWS, rows - start) for start in range(0, rows, SHEET_ROWS)] or [0]
        if len(lengths) > 1:
            left_out = "was left out. Name it with --table to spread it over several, or export Parquet"
            outcome = f"continues over {len(lengths)} sheets" if may_split else left_out
            notices.append(f"{relation.name} has {rows:,} rows, more than a sheet holds, and {outcome}.")
        if len(lengths) == 1 or may_split:
            names = [_free_sheet_name(relation.name, taken) for _ in lengths]
            if names[0] != relation.name[:SHEET_NAME_LENGTH]:
                notices.append(f"{relation.name} is on the sheet {names[0]}.")
            planned.append(TableSheets(relation, queries[relation.name], rows, lengths, names))
    absent = {"fct_flow", "fct_population_projection"} - {table.relation.name for table in planned}
    sums = [] if may_split else list(digests(connection, absent, SHEET_ROWS))
    notices += [f"The sheet {digest.name} has {digest.description}" for digest in sums] + size_notice(planned)
    return planned, sums


def _free_sheet_name(table: str, taken: set[str]) -> str:
    """The table's name, within Excel's rules and numbered if another sheet has it. It is added to `taken`."""
    plain = re.sub(r"[][:*?/\\']", "_", table)
    suffixes = (f"_{number}" if number > 1 else "" for number in count(1))
    names = (plain[: SHEET_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name


def _query(relation: Relation, marked: bool, form: Format, zone: str | None) -> str:
    is_csv = form == "csv"
    starts = ", ".join(f"chr({ord(start)})" for start in FORMULA_STARTS)
    columns = []
    for column in relation.columns:
        name = quoted(column.name)
        is_text = is_csv and column.type == "VARCHAR"
        value = f"case when left({name}, 1) in ({starts}) then '''' || {name} else {name} end" if is_text else name
        if form == "xlsx" and not _FITS_A_CELL.fullmatch(column.type):
            value = f"{name}::varchar"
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


def _keys(chosen: Sequence[Relation]) -> Iterator[Sequence[str]]:
    """Power BI allows one active relationship between two tables, so only a table's first to a dimension is."""
    yield "table", "column", "is_in_key", "dimension", "dimension_column", "is_active"
    exported = {relation.name for relation in chosen}
    for relation in chosen:
        joined = set()
        for column in relation.columns:
            is_in_key = str(column.name in relation.grain).lower()
            dimension, key = relation.references.get(column.name, ("", ""))
            if dimension in exported:
                yield relation.name, column.name, is_in_key, dimension, key, str(dimension not in joined).lower()
                joined.add(dimension)
            elif column.name in relation.grain:
                yield relation.name, column.name, is_in_key, "", "", ""
