"""The commands `sql` and `interval`."""

import csv
import json
import math
import sys
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain, count, islice
from typing import Annotated

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption
from ravenstein.errors import InputError
from ravenstein.spreadsheet_text import as_plain_text

TABLE_ROWS = 1000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


FormatOption = Annotated[Format, typer.Option("--format", "-f", help="How to print the rows.")]


def sql(
    query: Annotated[str, typer.Argument(help="The query, or - to read it from standard input.")],
    out: OutOption = DEFAULT_OUT,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Run a read-only query on the warehouse."""
    import duckdb

    from ravenstein.warehouse.contents import connect, is_synthetic
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    with connect(out) as connection:
        if is_synthetic(connection):
            print(SYNTHETIC_NOTICE, file=sys.stderr)
        try:
            result = connection.execute(sys.stdin.read() if query == "-" else query)
            if result is None or not result.description:
                raise InputError.at("The query", "it is empty", 'Try "show tables".')
            names = [column[0] for column in result.description]
            rows = chain.from_iterable(iter(lambda: result.fetchmany(10_000), []))
            print_rows(names, rows, output_format)
        except duckdb.Error as error:
            raise InputError.at(
                "The query", str(error).rstrip(".\n"), 'The warehouse is read-only; "show tables" lists what it holds.'
            ) from None


def interval(
    out: OutOption = DEFAULT_OUT,
    zones: Annotated[
        list[str] | None, typer.Option("--zone", help="A zone, by its code or name. May be repeated. Default: all.")
    ] = None,
    ages: Annotated[str, typer.Option(help="A band of ages, as 5-14 or 65+.")] = "all",
    scenario: Annotated[str, typer.Option(help="One of the study's scenarios.")] = "principal",
    level: Annotated[float, typer.Option(help="The percentage of futures that the interval holds.")] = 80,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Print the projected people of some zones and ages together, with an interval from the simulated futures."""
    from ravenstein.warehouse import intervals
    from ravenstein.warehouse.contents import connect, is_synthetic
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    rows = intervals.interval(out, zones or [], ages, scenario, level)
    with connect(out) as connection:
        if is_synthetic(connection):
            print(SYNTHETIC_NOTICE, file=sys.stderr)
        ((year, basis),) = connection.execute(
            "select max(year), arg_max(interval_basis, year) from fct_interval_basis"
        ).fetchall()
    print(f"Projected, with a simulated {level:g}% interval. Its basis in {year}: {basis}.", file=sys.stderr)
    if output_format is Format.TABLE:
        rows = rows.round().astype(int)
    print_rows(list(rows.columns), rows.astype(object).itertuples(index=False), output_format)


def print_rows(names: Sequence[str], rows: Iterator[Sequence[object]], output_format: Format) -> None:
    if output_format is Format.CSV:
        csv.writer(sys.stdout, lineterminator="\n").writerows(map(as_plain_text, row) for row in chain([names], rows))
    elif output_format is Format.JSON:
        _print_json(names, rows)
    else:
        print_table(names, rows)


def _print_json(names: Sequence[str], rows: Iterator[Sequence[object]]) -> None:
    keys = _distinct(names)
    print("[", end="")
    for position, row in enumerate(rows):
        text = json.dumps(
            dict(zip(keys, map(_finite, row), strict=True)),
            ensure_ascii=False,
            default=lambda value: float(value) if isinstance(value, Decimal) else str(value),
        )
        print(f"{',' if position else ''}\n{text}", end="")
    print("\n]")


def _distinct(names: Sequence[str]) -> list[str]:
    """A query may give two columns one name, and an object would keep only the last."""
    keys: list[str] = []
    for name in names:
        others = (key for number in count(1) if (key := f"{name}_{number}") not in (*names, *keys))
        keys.append(next(others) if name in keys else name)
    return keys


def _finite(value: object) -> object:
    """JSON has no NaN or infinity."""
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_table(names: Sequence[str], rows: Iterator[Sequence[object]]) -> None:
    shown = list(islice(rows, TABLE_ROWS))
    is_number = [any(isinstance(row[column], int | float | Decimal) for row in shown) for column in range(len(names))]
    cells = [list(names), *([_shown(value) for value in row] for row in shown)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in [cells[0], ["-" * width for width in widths], *cells[1:]]:
        print(_aligned(row, widths, is_number))
    if next(rows, None) is not None:
        print(f"Only the first {TABLE_ROWS:,} rows are shown. --format csv prints them all.", file=sys.stderr)


def _aligned(row: Sequence[str], widths: Sequence[int], is_number: Sequence[bool]) -> str:
    """Numbers to the right of their columns, and text to the left."""
    columns = zip(row, widths, is_number, strict=True)
    return "  ".join(cell.rjust(width) if to_right else cell.ljust(width) for cell, width, to_right in columns).rstrip()


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}".removesuffix(".00") if abs(value) >= 10_000 else f"{value:.6g}"
    return "" if value is None else str(value)
