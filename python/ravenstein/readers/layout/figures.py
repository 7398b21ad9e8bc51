"""What a table's printed figures stand for: the marks that it defines, its scale, and whether they are counts."""

import re

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats, Ints
from ravenstein.errors import InputError
from ravenstein.readers.formats.numbers import Numbers, parse_numbers
from ravenstein.readers.formats.sheet import BLANK, Codes, as_text
from ravenstein.readers.layout.data_rows import marked_missing
from ravenstein.readers.layout.outline import count_filled
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.titles import rates_in_titles, title_lines
from ravenstein.readers.meaning.units import marks_defined_in, scale_of
from ravenstein.readers.options import Note, ReadOptions
from ravenstein.readers.tidy.totals import rounding_base
from ravenstein.tolerance import rounding_allowance

NOT_COUNTS = "Download the table of numbers. Only if these are counts after all, set `scale: 1` or pass --scale 1."

# Notes under a table mention all sorts of things. These give its unit.
_UNIT_NOTE = re.compile(
    r"(?i)(number, )?magnitude =|units? ?:|(notes?: )?(all )?(figures|numbers|values|data) (are )?in "
)
_FOOT_ROWS = 500
# Censuses disturb their cells, so that a total may be this far from its parts.
_PERTURBED = 0.001


def read_numbers(layout: Layout, codes: Codes, options: ReadOptions) -> Numbers:
    """One entry for each of the sheet's distinct values. Only those among `codes` are read."""
    sheet = layout.sheet
    used = np.flatnonzero(np.bincount(codes.ravel(), minlength=len(sheet.values)))
    cells = sheet.values[used]
    if marks := own_marks(layout) | dict.fromkeys(marked_missing(layout, options), "[c]"):
        cells = np.array([marks.get(as_text(cell).casefold(), cell) for cell in cells], dtype=object)
    # SDMX-CSV groups no thousands, and has decimal commas only between other separators.
    declared = "point" if sheet.declared and sheet.separator == "," else None
    read = parse_numbers(cells, sheet.separator, options.decimal or declared)
    values = np.full(len(sheet.values), np.nan)
    is_readable = np.zeros(len(sheet.values), dtype=bool)
    values[used] = read.values
    is_readable[used] = read.is_readable
    return Numbers(values, is_readable, None if read.ambiguous is None else int(used[read.ambiguous]))


def figures_of(layout: Layout, columns: list[int], options: ReadOptions) -> Floats:
    """By row of the body and column. NaN where there is no number."""
    codes = layout.body[:, columns]
    return read_numbers(layout, codes, options).values[codes]


def sum_among(figures: pd.DataFrame) -> str | None:
    """The column that is the sum of all the others in every row, but for rounding."""
    figures = figures.dropna()
    if figures.shape[1] < 3 or figures.empty:
        return None
    largest = figures.sum().idxmax()
    whole = figures[largest]
    parts = figures.drop(columns=largest)
    allowed = rounding_allowance(rounding_base(figures.to_numpy().ravel()), figures.shape[1], whole)
    adds_up = ((parts.sum(axis=1) - whole).abs() <= np.maximum(allowed, _PERTURBED * whole)).all()
    return str(largest) if adds_up and np.count_nonzero(parts.sum()) > 1 else None


def own_marks(layout: Layout) -> dict[str, str]:
    """The marks that the lines above and below the table define, each as '0' or '[c]'."""
    lines = [" ".join(filter(None, cells)) for cells in layout.outline.titles]
    foot = layout.body[-_FOOT_ROWS:]
    for codes in foot[np.count_nonzero(foot, axis=1) <= 2]:
        lines.append(" ".join(filter(None, map(as_text, layout.sheet.values[codes[codes != BLANK]]))))
    return {mark: meaning for line in lines for mark, meaning in marks_defined_in(line).items()}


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
