"""Rows that say 'Total' once and leave their other labels blank."""

import numpy as np

from ravenstein.arrays import Bools, Ints
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import is_total
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import ReadOptions


def blanks_meaning_total(layout: Layout, rows: Ints, options: ReadOptions) -> dict[str, Bools]:
    """For each dimension, the rows whose blank label stands for all its members."""
    sheet, is_tidy = layout.sheet, layout.outline.is_tidy
    blanks = {
        dim: ~sheet.cells[rows[:, None], columns[:1] if is_tidy else columns].any(axis=1)
        for dim, columns in layout.labels.items()
    }
    blanks = {dim: is_blank for dim, is_blank in blanks.items() if is_blank.any()}
    if not blanks:
        return {}
    # People type the word in the first column, whatever that holds.
    columns = {0, *(column for columns in layout.labels.values() for column in columns)} - layout.counts.keys()
    says_total = {column: _says_total(layout, rows, column, options) for column in columns}
    found = {}
    for dim, is_blank in blanks.items():
        # In a wide table, a blank to the left of the word continues the label above it.
        words = [each for column, each in says_total.items() if is_tidy or column < min(layout.labels[dim])]
        is_total_row = np.any([np.zeros(len(rows), dtype=bool), *words], axis=0)
        # Where other rows are blank too, it marks a merged cell, or a zone's in- or out-total.
        has_own_meaning = not is_tidy or dim in ("origin", "destination")
        if not (has_own_meaning and (is_blank & ~is_total_row).any()):
            found[dim] = is_blank & is_total_row
    return found


def _says_total(layout: Layout, rows: Ints, column: int, options: ReadOptions) -> Bools:
    codes = layout.sheet.cells[rows, column]
    texts = {code: as_text(layout.sheet.values[code]) for code in np.unique(codes).tolist()}
    says = np.isin(codes, [code for code, text in texts.items() if is_total(text) and text not in options.known_areas])
    # 'All ages' on every row marks none of them out.
    return says & ~says.all()
