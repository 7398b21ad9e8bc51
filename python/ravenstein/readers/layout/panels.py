"""Tables printed in panels side by side, each with its own column of labels."""

from dataclasses import replace

import numpy as np

from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.layout.outline import find_outline
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import ReadOptions


def join_panels(layout: Layout, options: ReadOptions) -> None:
    """Panels with the same rows continue the headings, and those with the same headings continue the rows."""
    starts = _starts(layout)
    if len(starts) < 2:
        return
    width, stub = layout.body.shape[1], max(layout.outline.stub_width, 1)
    is_data = layout.sheet.says(layout.body[:, stub:], looks_numeric).any(axis=1)
    labels = [layout.body[is_data, start : start + stub] for start in starts]
    if all(np.array_equal(labels[0], other) for other in labels):
        repeated = {start + column for start in starts[1:] for column in range(stub)}
        _move_own_titles(layout, starts, stub)
        layout.keep_columns([column for column in range(width) if column not in repeated])
    elif _have_same_headings(layout, starts) and is_data.any():
        _stack(layout, starts, rows=int(np.flatnonzero(is_data)[-1]) + 1)
        layout.outline = find_outline(layout.sheet, options)


def _starts(layout: Layout) -> list[int]:
    """The columns headed as the first is."""
    corner = layout.heading_cells(0)[-1:]
    columns = range(layout.body.shape[1])
    return [column for column in columns if layout.heading_cells(column)[-1:] == corner] if corner else []


def _move_own_titles(layout: Layout, starts: list[int], stub: int) -> None:
    """'Males' above one panel's labels and 'Females' above the next's head their counts."""
    titles, headings = layout.outline.titles, layout.outline.headings
    if titles and all(own := [titles[-1][start] for start in starts]) and len(set(own)) > 1:
        layout.outline = replace(layout.outline, titles=titles[:-1], headings=[titles[-1], *headings])
    for cells in layout.outline.headings:
        if len({cells[start] for start in starts}) > 1:
            for start in (start for start in starts if start + stub < len(cells)):
                cells[start], cells[start + stub] = "", cells[start + stub] or cells[start]


def _have_same_headings(layout: Layout, starts: list[int]) -> bool:
    width = starts[1]
    if width < 2 or starts != list(range(0, layout.body.shape[1], width)):
        return False
    return all(cells == cells[:width] * len(starts) for cells in layout.outline.headings)


def _stack(layout: Layout, starts: list[int], rows: int) -> None:
    sheet, top, width = layout.sheet, layout.outline.body, starts[1]
    head = sheet.cells[:top, :width].copy()
    for row in np.flatnonzero(~head.any(axis=1)):
        # A title or a unit that stood above a later panel.
        head[row, 0] = sheet.cells[row][sheet.cells[row] != BLANK][:1].sum()
    cells = np.vstack([head, *(layout.body[:rows, start : start + width] for start in starts)])
    numbers = np.concatenate([sheet.row_numbers[:top], np.tile(sheet.row_numbers[top : top + rows], len(starts))])
    layout.sheet = replace(sheet, cells=cells, row_numbers=numbers).with_rows(np.asarray(cells.any(axis=1)))
