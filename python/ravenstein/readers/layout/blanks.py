"""Blank cells in a table of flows, which are read as zero but may have held something."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import Note

SIDES = ("origin", "destination")


def doubtful_blanks(
    layout: Layout,
    rows: Ints,
    by_row: dict[str, pd.Categorical],
    by_column: dict[str, pd.Categorical],
    counts: Floats,
    is_blank: Bools,
) -> list[Note]:
    """Warn of blanks off the diagonal, unless a blank is simply how this table writes zero."""
    sheet, columns = layout.sheet, list(layout.counts)
    places = [(row, "the whole row") for row in unread_areas(layout, rows)]
    size = len(places) * (len(columns) - 1)
    merged = []
    is_doubtful = is_blank & _is_between_areas(by_row, by_column) if is_blank.any() else is_blank
    if is_doubtful.any():
        row, column = divmod(int(is_doubtful.argmax()), len(columns))
        places.append((int(rows[row]), f"under '{layout.heading(columns[column])}'"))
        size += int(np.count_nonzero(is_doubtful))
        merged = np.intersect1d(sheet.row_numbers[rows[is_doubtful.any(axis=1)]], sheet.merged_rows).tolist()
    if not places or (reason := _reason_to_doubt(layout, counts, merged)) is None:
        return []
    row, place = min(places)
    detail = (
        f"{sheet.at(row)}, {place}: blank counts off the diagonal ({size:,} in all) were read as no moves, but"
        f" {reason}. Write a number in each, 0 for none or [c] if suppressed."
    )
    return [Note("blank_counts", detail, is_warning=True)]


def _is_between_areas(by_row: dict[str, pd.Categorical], by_column: dict[str, pd.Categorical]) -> Bools:
    """The cells that are neither on the diagonal nor in a total."""
    total = 0
    numbers = {fold(TOTAL): total}
    origin, destination = (
        _numbered(by_column[side], numbers)[None, :] if side in by_column else _numbered(by_row[side], numbers)[:, None]
        for side in SIDES
    )
    return np.asarray((origin != destination) & (origin != total) & (destination != total))


def _reason_to_doubt(layout: Layout, counts: Floats, merged_rows: list[int]) -> str | None:
    if merged_rows:
        return f"a merged count at row {merged_rows[0]} is read into its first cell only"
    if (counts == 0).any():
        return "the table writes its other zeros, so they may be merged cells, errors or omissions"
    if layout.sheet.hides_errors:
        return "in an xls or xlsb workbook an error such as #REF! also reads as blank"
    return None


def _numbered(labels: pd.Categorical, numbers: dict[str, int]) -> NDArray[np.int32]:
    """The same number for an area on either side."""
    known = np.array([numbers.setdefault(fold(label), len(numbers)) for label in labels.categories], dtype=np.int32)
    return np.asarray(known[labels.codes])


def unread_areas(layout: Layout, rows: Ints) -> list[int]:
    """Rows that name an area of the matrix and have no number, which pass for headings."""
    if (sides := layout.matrix_sides) is None:
        return []
    sheet, column = layout.sheet, layout.labels[sides[0]][0]
    missing = {fold(meaning[sides[1]]) for meaning in layout.counts.values()} - {fold(TOTAL)}
    missing -= {fold(as_text(value)) for value in sheet.values[np.unique(sheet.cells[rows, column])]}
    skipped = np.setdiff1d(np.arange(len(layout.outline.titles), len(sheet)), rows).tolist()
    return [row for row in skipped if fold(sheet.text(row, column)) in missing]
