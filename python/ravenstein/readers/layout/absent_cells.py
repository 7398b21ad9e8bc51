"""Cells without a number that are no fault: those that do not apply, and those that a flag explains."""

import numpy as np

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.readers.formats.sheet import BLANK, Codes
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED


def marked_missing(layout: Layout, options: ReadOptions) -> set[str]:
    """The marks that mean suppressed in this table alone, in lower case."""
    headings = {fold(cell) for column in layout.counts for cell in layout.heading_cells(column)}
    own = [mark for heading in headings for mark in PUBLISHED.suppressed_under.get(heading, ())]
    return {mark.casefold() for mark in (*options.missing, *own)}


def flagged_blanks(layout: Layout, rows: Ints, codes: Codes) -> Bools:
    """A blank is suppressed where a column of flags gives the reason, and does not apply on a diagonal."""
    has_flag = layout.sheet.cells[rows[:, None], layout.columns_of("flag")].any(axis=1, keepdims=True)
    if layout.has_corridor_columns:
        origins, destinations = (layout.sheet.cells[rows, layout.labels[side][0]] for side in ("origin", "destination"))
        has_flag |= ((origins == destinations) & (origins != BLANK))[:, None]
    return np.asarray((codes == BLANK) & has_flag)


def years_not_covered(layout: Layout, rows: Ints, codes: Codes) -> tuple[Bools, list[Note]]:
    """With years across, an area that came into being or was abolished does not apply at one end of its row."""
    is_by_year = all(meaning.keys() == {"year"} for meaning in layout.counts.values())
    if not (is_by_year and layout.has_area_column and len(layout.counts) > 2):
        return np.zeros(codes.shape, dtype=bool), []
    is_blank = layout.sheet.says(codes, lambda text: text.casefold() in ("", *PUBLISHED.nil_marks))
    from_start = np.logical_and.accumulate(is_blank, axis=1)
    from_end = np.logical_and.accumulate(is_blank[:, ::-1], axis=1)[:, ::-1]
    is_absent = from_start | from_end
    if not is_absent.any():
        return is_absent, []
    detail = (
        f"{layout.sheet.at(rows[is_absent.any(axis=1).argmax()])}: blanks in an area's first or last years"
        f" ({is_absent.sum():,} in all) were read as years that the file does not cover for it."
    )
    return is_absent, [Note("blank_counts", detail, is_warning=True)]


def stray_rows(layout: Layout, rows: Ints, counts: Floats) -> tuple[Bools, list[Note]]:
    """Rows with no label at all: the zeros that a formula leaves, or a few numbers typed in a wide table."""
    cells = layout.sheet.cells
    is_unlabelled = ~cells[rows[:, None], [column for columns in layout.labels.values() for column in columns]].any(
        axis=1
    )
    if not layout.labels or not is_unlabelled.any():
        return np.zeros(len(rows), dtype=bool), []
    is_empty = is_unlabelled & (counts == 0).all(axis=1)
    filled = np.count_nonzero(cells[rows[:, None], list(layout.counts)], axis=1)
    is_scrap = is_unlabelled & (2 * filled < len(layout.counts)) & (layout.matrix_sides is None)
    detail = f"{layout.sheet.at(rows[is_scrap.argmax()])}: a few numbers with no label were left out."
    return is_empty | is_scrap, [Note("rows_left_out", detail, is_warning=True)] if is_scrap.any() else []
