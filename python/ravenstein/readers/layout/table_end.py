"""Where a table ends because another, with other headings, begins below it."""

from functools import partial

import numpy as np

from ravenstein.arrays import Bools, Ints
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import count_meaning, label_role


def numbered_rows(layout: Layout) -> Bools:
    """The rows of the body with a number among the counts. Most are settled by one of their cells."""
    counts = layout.body[:, max(layout.outline.stub_width, 1) :]
    if not counts.size:
        return np.zeros(len(counts), dtype=bool)
    is_numbered = layout.sheet.says(counts[:, -1], looks_numeric)
    is_numbered[~is_numbered] = layout.sheet.says(counts[~is_numbered], looks_numeric).any(axis=1)
    return is_numbered


def repeated_headings(layout: Layout) -> Bools:
    """The rows of the body that have a row of the headings over their counts again, in either case."""
    sheet, stub = layout.sheet, max(layout.outline.stub_width, 1)
    is_repeat = np.zeros(len(layout.body), dtype=bool)
    for row in range(len(layout.outline.titles), layout.outline.body):
        heading = [cell.casefold() for cell in sheet.texts(row)[stub:]]
        if filled := [column for column, cell in enumerate(heading, start=stub) if cell]:
            ends_alike = sheet.says(layout.body[:, filled[-1]], partial(_is_spelled, heading[filled[-1] - stub]))
            rows = np.flatnonzero(ends_alike)
            for column in filled if len(rows) else []:
                rows = rows[sheet.says(layout.body[rows, column], partial(_is_spelled, heading[column - stub]))]
            has_no_more = np.count_nonzero(layout.body[rows, stub:], axis=1) == len(filled)
            is_repeat[rows] |= has_no_more & _may_head(layout, rows, len(filled))
    return is_repeat


def _is_spelled(heading: str, cell: str) -> bool:
    return cell.casefold() == heading


def _may_head(layout: Layout, rows: Ints, headings: int) -> Bools:
    """Counts can be the same as a few headings such as 0, 1, 2. Their row then has the label of an area."""
    stub = max(layout.outline.stub_width, 1)
    corner = set(layout.sheet.cells[len(layout.outline.titles) : layout.outline.body, :stub].ravel().tolist())
    has_corner = np.isin(layout.body[rows, :stub], [BLANK, *corner]).all(axis=1)
    has_words = ~layout.sheet.says(layout.body[rows, stub:], lambda text: not text or looks_numeric(text)).all(axis=1)
    return np.asarray(has_corner | has_words | (headings > 5))


def cut_at_next_table(layout: Layout) -> None:
    """What is cut off becomes `layout.rest`, under the same titles."""
    if layout.outline.is_tidy:
        return
    sheet, top = layout.sheet, layout.outline.body
    is_numbered, is_repeat = numbered_rows(layout), repeated_headings(layout)
    # Years or ages may head the next table, and then it shows by its corner.
    corner = sheet.cells[top - 1, 0]
    has_corner = (layout.body[:, 0] == corner) & (label_role(sheet.text(top - 1, 0)) is not None)
    last = np.flatnonzero(is_numbered).max(initial=0)
    rows = np.flatnonzero(((~is_numbered | has_corner) & ~is_repeat)[:last]).tolist()
    start = next((row for row in rows if _heads_another_table(layout, row)), None)
    if start is not None:
        numbers = np.arange(len(sheet))
        layout.rest = sheet.with_rows((numbers < len(layout.outline.titles)) | (numbers >= top + start))
        layout.keep_rows(np.arange(len(layout.body)) < start)


def _heads_another_table(layout: Layout, row: int) -> bool:
    """A row of data in which the counts are mistyped has a label, and words that no heading has."""
    cells, stub = layout.sheet.texts(layout.outline.body + row), layout.outline.stub_width
    labels, headings = filter(None, cells[:stub]), set(filter(None, cells[stub:]))
    return len(headings) > 1 and all(map(label_role, labels)) and any(map(count_meaning, headings))
