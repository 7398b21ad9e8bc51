"""A warehouse's tables as the sheets of one workbook."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError
from ravenstein.warehouse.age_bands import as_relation, five_year_bands
from ravenstein.warehouse.catalogue import Relation
from ravenstein.warehouse.contents import LEAST_CERTAIN, age_labels
from ravenstein.warehouse.spreadsheets import CELL_CHARACTERS, Book, years_across

SHEET_NAME_LENGTH = 31
# Past this many cells a workbook takes minutes to write and to open.
MANY_CELLS = 5_000_000
_BATCH_ROWS = 10_000

OnProgress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class TableSheets:
    relation: Relation
    query: str
    rows: int
    # The rows on each of its sheets.
    lengths: list[int]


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
    done, total = 0, sum(digest.rows for digest in sums) + sum(table.rows for table in tables)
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
    name, result = table.relation.name, connection.execute(table.query)
    headings = [heading for heading, *_ in result.description]
    rows = enumerate(chain.from_iterable(iter(lambda: result.fetchmany(_BATCH_ROWS), [])), start=1)
    for part, length in enumerate(table.lengths):
        suffix = f"_{part + 1}" if part else ""
        sheet = book.add_sheet(name[: SHEET_NAME_LENGTH - len(suffix)] + suffix)
        book.head(sheet, headings, [11] * len(headings), length)
        for line, (number, row) in zip(range(1, length + 1), rows, strict=False):
            # xlsxwriter does not raise: it cuts the text, drops the rest of the row and returns a code.
            if sheet.write_row(line, 0, row):
                what = f"it has text longer than the {CELL_CHARACTERS:,} characters that a cell holds"
                remedy = "Export Parquet or CSV, or name the other tables with --table."
                raise InputError.at(f"{name}, row {number:,}", what, remedy)
            if number % _BATCH_ROWS == 0 or number == table.rows:
                yield number
