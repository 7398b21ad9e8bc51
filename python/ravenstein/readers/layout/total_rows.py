"""Rows that say 'Total' once and leave their other labels blank."""

import numpy as np

from ravenstein.arrays import Bools, Ints
from ravenstein.readers.formats.sheet import BLANK, as_text
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.options import ReadOptions


def blanks_meaning_total(layout: Layout, rows: Ints, options: ReadOptions) -> dict[str, Bools]:
    """For each dimension, the rows whose blank label stands for all its members."""
    blanks = _blank_labels(layout, rows)
    if not blanks:
        return {}
    # People type the word in the first column, whatever that holds.
    columns = {0}.union(*layout.labels.values()) - layout.counts.keys()
    says_total = {column: _says_total(layout, rows, column, options) for column in columns}
    found = {}
    for dim, is_blank in blanks.items():
        is_total_row = np.zeros(len(rows), dtype=bool)
        for column in columns:
            # In a wide table, a blank to the left of the word continues the label above it.
            if layout.outline.is_tidy or column < min(layout.labels[dim]):
                is_total_row |= says_total[column]
        if not _blank_means_something_else(layout, dim, is_blank & ~is_total_row):
            found[dim] = is_blank & is_total_row
    return found


def _blank_labels(layout: Layout, rows: Ints) -> dict[str, Bools]:
    """The rows that lack a label, for each dimension that has any."""
    blanks = {}
    for dim, columns in layout.labels.items():
        read = columns[:1] if layout.outline.is_tidy else columns
        is_blank = np.asarray((layout.sheet.cells[rows[:, None], read] == BLANK).all(axis=1))
        if is_blank.any():
            blanks[dim] = is_blank
    return blanks


def _blank_means_something_else(layout: Layout, dim: str, is_blank_elsewhere: Bools) -> bool:
    """Where other rows are blank too, a blank marks a merged cell, or a zone's in- or out-total."""
    may_be_blank = not layout.outline.is_tidy or dim in ("origin", "destination")
    return may_be_blank and bool(is_blank_elsewhere.any())


def _says_total(layout: Layout, rows: Ints, column: int, options: ReadOptions) -> Bools:
    codes = layout.sheet.cells[rows, column]
    texts = {code: as_text(layout.sheet.values[code]) for code in np.unique(codes).tolist()}
    says = np.isin(codes, [code for code, text in texts.items() if is_total(text) and text not in options.known_areas])
    # 'All ages' on every row marks none of them out.
    return says & ~says.all()
