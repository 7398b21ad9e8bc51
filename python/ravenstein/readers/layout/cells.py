"""Turn a sheet with a known layout into one row per cell."""

import re
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.formats.numbers import Numbers
from ravenstein.readers.formats.sheet import BLANK, Codes, as_text
from ravenstein.readers.labels import NO_AREA, TOTAL
from ravenstein.readers.layout.data_rows import (
    check_shape,
    data_rows,
    doubtful_blanks,
    flagged_blanks,
    stray_rows,
    years_not_covered,
)
from ravenstein.readers.layout.figures import cell_scales, own_marks, read_numbers
from ravenstein.readers.layout.row_labels import blanks_meaning_total, quoted, read_row_labels
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import area_label
from ravenstein.readers.meaning.parsers import label_parser
from ravenstein.readers.meaning.spellings import spans_several_years
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.tidy.totals import rounding_base

# Past this many cells the zeros of a flow table are not kept: an absent flow is zero anyway.
SPARSE_FROM = 1_000_000
# The most rows that xls and xlsx hold, and that the publishers' services send.
CUT_LENGTHS = tuple(sorted({65_536, 1_048_576, *PUBLISHED.row_limits}))


@dataclass
class Cells:
    """Labels as categories, with `count` (NaN where suppressed) and the `row` it came from."""

    frame: pd.DataFrame
    names: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    # What counts that were scaled up are known to the nearest of.
    rounding: float = 0.0


def read_cells(layout: Layout, options: ReadOptions) -> Cells:
    """One row for each printed count, or an `InputError` that lists the faulty cells."""
    sheet = layout.sheet
    problems = Problems()
    codes = sheet.cells[layout.outline.body :, list(layout.counts)]
    numbers = read_numbers(layout, codes, options)
    rows = data_rows(layout, numbers.is_readable[codes])
    codes = codes[rows - layout.outline.body]
    counts = numbers.values[codes]
    is_stray, stray_notes = stray_rows(layout, rows, counts)
    if is_stray.any():
        rows = rows[~is_stray]
        codes = codes[~is_stray]
        counts = counts[~is_stray]
    # A matrix or a sparse table of flows leaves its empty cells blank.
    is_flow_grid = len(layout.counts) > 1 and {"origin", "destination"} <= layout.varying
    is_absent, absent_notes = (codes == BLANK, []) if is_flow_grid else years_not_covered(layout, rows, codes)

    _check_counts(layout, rows, codes, numbers, is_absent | flagged_blanks(layout, rows, codes), problems)
    check_shape(layout, rows, problems)
    by_row, names = _row_labels(layout, rows, options, problems)
    problems.raise_any()

    by_column = _column_labels(layout, options)
    scales, scale_notes = cell_scales(layout, rows, options)
    rounding = rounding_base(counts.ravel()) * scales.max() if scale_notes else 0.0
    if scale_notes:
        counts = np.round(counts * scales, 6)
    notes = [*sheet.notes, *layout.notes, *stray_notes, *absent_notes, *scale_notes, *_doubts(layout, rows)]
    if is_flow_grid:
        notes += doubtful_blanks(layout, rows, by_row, by_column, counts, is_absent)
    frame = _melt(layout, by_row, by_column, counts, ~is_absent, sheet.row_numbers[rows])
    return Cells(_added_up(frame) if layout.adds_up else frame, names, notes, rounding)


def _check_counts(
    layout: Layout, rows: Ints, codes: Codes, numbers: Numbers, is_absent: Bools, problems: Problems
) -> None:
    sheet = layout.sheet
    columns = list(layout.counts)

    def report(is_faulty: Bools, what: str, remedy: str) -> None:
        for row, column in np.argwhere(is_faulty)[:LISTED]:
            text = as_text(sheet.values[codes[row, column]])
            heading = layout.heading(columns[column])
            # A date or a word is no mark, and hiding it would hide a table that was misread.
            is_mark = bool(re.fullmatch(r"\D{1,12}|-\d{1,3}", text))
            offer = f" If it means suppressed, set `missing: [{quoted(text)}]`, or pass it to --missing."
            fault = what.format(text=text, heading=heading)
            problems.add(sheet.at(rows[row]), fault, remedy + offer if is_mark else remedy)
        if (more := np.count_nonzero(is_faulty) - LISTED) > 0:
            problems.add(sheet.where, f"{more:,} more cells have the same fault")

    report(
        (codes == BLANK) & ~is_absent,
        "the count under '{heading}' is missing",
        "Write a number, 0 for none or [c] if suppressed. If the file was cut short, download it again.",
    )
    report(
        ~numbers.is_readable[codes] & (codes != BLANK),
        "'{text}' under '{heading}' is not a number",
        "Write a number or 0 for none.",
    )
    if not layout.is_net_change:
        report(
            (numbers.values < 0)[codes],
            "the count {text} under '{heading}' is negative",
            "Counts are zero or more: correct it.",
        )
    if numbers.ambiguous is not None and (doubtful := np.argwhere(codes == numbers.ambiguous)).size:
        problems.add(
            sheet.at(rows[doubtful[0, 0]]),
            f"'{sheet.values[numbers.ambiguous]}' is ambiguous: its mark could be a decimal or a thousands separator",
            "Set `decimal: point` or `decimal: comma` on the source, or pass --decimal.",
        )


def _row_labels(
    layout: Layout, rows: Ints, options: ReadOptions, problems: Problems
) -> tuple[dict[str, pd.Categorical], dict[str, str]]:
    """The labels of each dimension that runs down the table, and the names of its areas."""
    totals = blanks_meaning_total(layout, rows, options)
    by_row = {}
    names = {}
    for dim in layout.labels:
        found = read_row_labels(layout, dim, rows, totals.get(dim), options, problems)
        by_row[dim] = found.labels
        names.update(found.names)
    return by_row, names


def _doubts(layout: Layout, rows: Ints) -> list[Note]:
    notes = []
    if len(rows) in CUT_LENGTHS or layout.sheet.row_numbers[-1] in CUT_LENGTHS:
        detail = (
            f"It has exactly {len(rows):,} rows of data, a length at which downloads and spreadsheets are cut. Check"
            " that it is whole."
        )
        notes.append(Note("possibly_cut", detail, is_warning=True))
    dates = layout.contents(layout.labels["year"][0])[:500] if "year" in layout.labels else []
    dates += [layout.heading(column) for column, meaning in layout.counts.items() if "year" in meaning]
    if period := next((date for date in dates if len(date) < 30 and spans_several_years(date)), None):
        detail = f"'{period}' is several years, and is dated to the last. Give their number as the source's `interval`."
        notes.append(Note("periods", detail, is_warning=True))
    if "sex" in layout.labels and {"1", "2"} <= set(layout.contents(layout.labels["sex"][0])):
        parse = label_parser("sex", layout.heading(layout.labels["sex"][0]), ReadOptions())
        notes.append(Note("sex_codes", f"Sex 1 was read as {parse('1')}, and 2 as {parse('2')}."))
    if marks := own_marks(layout):
        printed = layout.sheet.values[np.unique(layout.body[:, list(layout.counts)])]
        for mark in sorted(marks.keys() & {as_text(cell).casefold() for cell in printed}):
            meaning = "zero" if marks[mark] == "0" else "missing"
            notes.append(Note("marks", f"'{mark}' was read as {meaning}, as the file's own note says."))
    if layout.unused:
        notes.append(
            Note(
                "columns_left_out", f"Columns not used: {', '.join(layout.unused)}.", is_warning=layout.outline.is_tidy
            )
        )
    return notes


def _column_labels(layout: Layout, options: ReadOptions) -> dict[str, pd.Categorical]:
    found = {}
    meanings = list(layout.counts.values())
    for dim in dict.fromkeys(dim for meaning in meanings for dim in meaning):
        labels = [meaning.get(dim, TOTAL) for meaning in meanings]
        if dim in layout.labels and set(labels) == {TOTAL}:
            continue
        labels = [area_label(label, options) if dim in AREA_COLUMNS and label != TOTAL else label for label in labels]
        found[dim] = categorical(labels)
    return found


def _melt(
    layout: Layout,
    by_row: dict[str, pd.Categorical],
    by_column: dict[str, pd.Categorical],
    counts: Floats,
    keep: Bools,
    row_numbers: Ints,
) -> pd.DataFrame:
    if counts.size > SPARSE_FROM and {"origin", "destination"} <= layout.varying:
        # The first row and column stay whole, to show which zones and ages the table covers.
        keep[1:, 1:] &= counts[1:, 1:] != 0
    row, column = (index.astype(np.int32) for index in np.nonzero(keep))
    frame = {dim: labels.take(row) for dim, labels in by_row.items()}
    frame |= {dim: labels.take(column) for dim, labels in by_column.items()}
    for dim, label in layout.constants.items():
        frame[dim] = categorical([label]).take(np.zeros(len(row), dtype=np.int8))
    if "side" in frame:
        _put_areas_on_their_sides(frame)
    return pd.DataFrame({**frame, "count": counts[keep], "row": row_numbers.astype(np.int32)[row]}, copy=False)


def _added_up(frame: pd.DataFrame) -> pd.DataFrame:
    """A sum with a suppressed part is suppressed."""
    dims = [dim for dim in LABEL_COLUMNS if dim in frame]
    cells = frame.groupby(dims or np.zeros(len(frame)), observed=True, sort=False)
    summed = cells[["row"]].first().assign(count=cells["count"].sum(skipna=False))
    return summed.reset_index(drop=not dims)


def _put_areas_on_their_sides(frame: dict[str, pd.Categorical]) -> None:
    """A zone becomes the destination of its in-moves and the origin of its out-moves."""
    sides = frame.pop("side")
    area_columns = [frame.pop(dim) for dim in AREA_COLUMNS if dim in frame]
    if not area_columns:
        return
    areas = area_columns[0]
    choices = categorical([*areas.categories, NO_AREA])
    no_area = len(areas.categories)
    for side in sides.categories:
        frame[side] = choices.take(np.where(sides == side, areas.codes, no_area))


def categorical(labels: list[str]) -> pd.Categorical:
    return pd.Categorical(labels, categories=pd.Index(list(dict.fromkeys(labels)), dtype=object))
