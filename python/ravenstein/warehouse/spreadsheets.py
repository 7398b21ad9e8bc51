"""Workbooks that people open: text stays text, numbers have separators, and headings stay in view."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
import xlsxwriter

from ravenstein.warehouse.folder import replacing

CELL_CHARACTERS = 32_767
WIDEST_COLUMN = 45
_OPTIONS = {
    "constant_memory": True,
    "strings_to_formulas": False,
    "strings_to_urls": False,
    "nan_inf_to_errors": True,
    "default_date_format": "yyyy-mm-dd hh:mm",
    "use_zip64": True,
}


class Book:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self.whole = workbook.add_format({"num_format": "#,##0"})
        self.decimal = workbook.add_format({"num_format": "#,##0.00"})
        self.title = workbook.add_format({"bold": True, "font_size": 14})
        self.bold = workbook.add_format({"bold": True, "valign": "top"})
        self.wrapped = workbook.add_format({"text_wrap": True, "valign": "top"})
        self._heading = workbook.add_format({"bold": True, "bg_color": "#E6EEF4", "bottom": 1})

    def add_sheet(self, name: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        # Without this, text such as {=1+1} would still be written as an array formula.
        sheet.add_write_handler(str, lambda worksheet, *cell: worksheet.write_string(*cell))
        return sheet

    def head(self, sheet: Any, headings: Sequence[object], widths: Sequence[int], rows: int, frozen: int = 0) -> None:
        for column, (heading, width) in enumerate(zip(headings, widths, strict=True)):
            # A filter's button takes three characters.
            sheet.set_column(column, column, min(max(width + 1, len(str(heading)) + 4), WIDEST_COLUMN))
            sheet.write_string(0, column, str(heading), self._heading)
        sheet.freeze_panes(1, frozen)
        sheet.autofilter(0, 0, rows, len(headings) - 1)
        sheet.repeat_rows(0)
        sheet.set_landscape()
        sheet.set_paper(9)

    def add_table(self, name: str, table: pd.DataFrame, with_decimals: Sequence[bool] = ()) -> None:
        """Labels and then figures, which show as whole numbers, but in the rows marked, and keep their full value."""
        sheet = self.add_sheet(name)
        labels = [heading for heading in table if not pd.api.types.is_numeric_dtype(table[heading])]
        widths = [int(table[heading].str.len().max()) for heading in labels]
        widths += [len(f"{table.drop(columns=labels).abs().max().max():,.0f}") + 1] * (table.shape[1] - len(labels))
        self.head(sheet, list(table), widths, len(table), frozen=len([each for each in labels if each != "Basis"]))
        for row, cells in enumerate(table.itertuples(index=False, name=None), start=1):
            style = self.decimal if len(with_decimals) and with_decimals[row - 1] else self.whole
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    sheet.write_string(row, column, cell[:CELL_CHARACTERS])
                elif not math.isnan(cell):
                    sheet.write_number(row, column, cell, style)


@contextmanager
def writing_workbook(target: Path) -> Iterator[Book]:
    with replacing(target) as draft, xlsxwriter.Workbook(draft, _OPTIONS | {"tmpdir": str(draft.parent)}) as workbook:
        yield Book(workbook)


def years_across(figures: pd.DataFrame, is_synthetic: bool) -> pd.DataFrame:
    """From `year`, `value`, `basis` and columns of labels. Rows keep their order, and each gives its basis."""
    figures = figures.reset_index(drop=True).astype({"year": int})
    labels = [heading for heading in figures if heading not in ("year", "value", "basis")]
    rows = figures.groupby(labels, sort=False, dropna=False).ngroup().rename("row")
    table = figures.assign(row=rows).pivot(index="row", columns="year", values="value").astype(float)
    basis = _bases(figures.assign(row=rows))
    described = figures[labels].set_index(rows).loc[lambda frame: ~frame.index.duplicated()]
    return described.assign(Basis=("synthetic; " if is_synthetic else "") + basis).join(table)


def _bases(figures: pd.DataFrame) -> pd.Series:
    """By row: 'observed', or where it changes, 'observed 2001-2018; projected 2019-2043'."""
    dated = figures[["row", "year", "basis"]].sort_values(["row", "year"])
    run = ((dated["row"].diff() != 0) | (dated["basis"] != dated["basis"].shift())).cumsum()
    runs = dated.groupby(run).agg(
        row=("row", "first"), basis=("basis", "first"), first=("year", "min"), last=("year", "max")
    )
    years = runs["first"].astype(str) + ("-" + runs["last"].astype(str)).where(runs["last"] > runs["first"], "")
    texts = (runs["basis"] + " " + years).where(runs.duplicated("row", keep=False), runs["basis"])
    return texts.groupby(runs["row"]).agg("; ".join)
