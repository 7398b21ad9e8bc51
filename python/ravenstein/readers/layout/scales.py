"""What a table's counts are to be multiplied by, and whether they are counts at all."""

import re

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats, Ints
from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.layout.dividers import NOT_COUNTS
from ravenstein.readers.layout.outline import count_filled
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.subjects import rates_in_titles
from ravenstein.readers.meaning.titles import title_lines
from ravenstein.readers.meaning.units import scale_of
from ravenstein.readers.options import Note, ReadOptions

# Notes under a table mention all sorts of things. These give its unit.
_UNIT_NOTE = re.compile(
    r"(?i)(number, )?magnitude =|units? ?:|(notes?: )?(all )?(figures|numbers|values|data) (are )?in "
)
_FOOT_ROWS = 500


def require_counts(layout: Layout, options: ReadOptions) -> None:
    if options.scale is not None or layout.states_counts:
        return
    corner = [cells[0] for cells in layout.outline.headings if count_filled(cells) == 1 and cells[0]]
    units = [" ".join(filter(None, cells)) for cells in layout.outline.titles if cells[0].lower().startswith("unit")]
    name = [] if layout.sheet.is_delimited else [layout.sheet.name]
    if line := rates_in_titles([*title_lines(layout.outline.titles), *units, *corner, *name]):
        raise InputError.at(layout.sheet.where, f"its figures are not counts: it says '{line[:120]}'", NOT_COUNTS)


def find_unit(layout: Layout) -> None:
    """The scale that the titles, the corner or a note under the table give to all of it."""
    stub = min(layout.counts)
    texts = [cell for cells in layout.outline.titles for cell in cells if cell]
    texts += [cell for cells in layout.outline.headings for cell in cells[:stub] if cell]
    foot = layout.body[-_FOOT_ROWS:]
    notes = map(as_text, layout.sheet.values[foot[np.count_nonzero(foot, axis=1) == 1].max(axis=1)])
    layout.unit = next(filter(None, map(scale_of, [*texts, *filter(_UNIT_NOTE.match, notes)])), 1)


def cell_scales(layout: Layout, rows: Ints, options: ReadOptions) -> tuple[Floats, list[Note]]:
    """By row and column, or along one of them. A mark replaces those further from the cell, and `scale` all marks."""
    if options.scale is not None:
        return np.full((1, 1), options.scale), [
            Note("units", f"Counts were multiplied by {options.scale:,g}, as `scale` says.")
        ]
    scales = np.array([[layout.column_units.get(column, layout.unit) for column in layout.counts]], dtype=float)
    for role, read in (("measure", scale_of), ("power", _power_of_ten)):
        for column in layout.columns_of(role):
            positions, distinct = pd.factorize(layout.filled_down(column)[rows - layout.outline.body])
            by_row = np.array([read(as_text(value)) for value in layout.sheet.values[distinct]], dtype=float)[positions]
            if not np.isnan(by_row).all():
                scales = np.where(np.isnan(by_row)[:, None], scales, by_row[:, None])
    used = [f"{scale:,.12g}" for scale in np.unique(scales) if scale != 1]
    detail = f"The file gives a scale, so counts were multiplied by {' or '.join(used)}."
    return scales, [Note("units", detail)] if used else []


def _power_of_ten(text: str) -> float | None:
    return 10.0 ** int(text) if re.fullmatch(r"-?\d\d?", text) else scale_of(text)
