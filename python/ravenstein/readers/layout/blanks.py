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
    found = [(row, "the whole row") for row in unread_areas(layout, rows)]
    size = len(found) * (len(columns) - 1)
    merged = []
    if is_blank.any():
        numbers = {fold(TOTAL): 0}
        origin, destination = (
            _numbered(by_column[side], numbers)[None, :]
            if side in by_column
            else _numbered(by_row[side], numbers)[:, None]
            for side in SIDES
        )
        is_doubtful = is_blank & (origin != destination) & (origin != 0) & (destination != 0)
        if is_doubtful.any():
            row, column = divmod(int(is_doubtful.argmax()), len(columns))
            found.append((int(rows[row]), f"under '{layout.heading(columns[column])}'"))
            size += int(is_doubtful.sum())
            merged = np.intersect1d(sheet.row_numbers[rows[is_doubtful.any(axis=1)]], sheet.merged_rows).tolist()
    if not found:
        return []
    if merged:
        reason = f"a merged count at row {merged[0]} is read into its first cell only"
    elif (counts == 0).any():
        reason = "the table writes its other zeros, so they may be merged cells, errors or omissions"
    elif sheet.hides_errors:
        reason = "in an xls or xlsb workbook an error such as #REF! also reads as blank"
    else:
        return []
    row, place = min(found)
    detail = (
        f"{sheet.at(row)}, {place}: blank counts off the diagonal ({size:,} in all) were read as no moves, but"
        f" {reason}. Write a number in each, 0 for none or [c] if suppressed."
    )
    return [Note("blank_counts", detail, is_warning=True)]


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
