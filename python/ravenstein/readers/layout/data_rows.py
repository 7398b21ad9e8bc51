"""Find the rows of data under the headings, check that they look whole, and account for cells with no number."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.formats.sheet import BLANK, Codes, as_text
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, Layout
from ravenstein.readers.meaning.area_labels import without_direction
from ravenstein.readers.options import Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED

SIDES = ("origin", "destination")


def data_rows(layout: Layout, has_number: Bools) -> Ints:
    """Rows of data, less section headings, footnotes and repeated headings. A faulty row stays in."""
    sheet = layout.sheet
    top = layout.outline.body
    body = sheet.cells[top:]
    is_numbered = np.asarray(has_number.any(axis=1))
    last_numbered = top + int(np.flatnonzero(is_numbered)[-1]) if is_numbered.any() else None
    is_labelled = _is_fully_labelled(layout)
    repeats_heading = (body == sheet.cells[top - 1]).all(axis=1)
    is_data = is_numbered & ~repeats_heading
    is_doubtful = ~(is_numbered & is_labelled) & ~repeats_heading
    for position in np.flatnonzero(is_doubtful).tolist():
        row = top + position
        if FOOTNOTE.match(_first_text(layout, row)):
            is_data[position] = False
        elif not is_numbered[position]:
            is_data[position] = not _is_text(layout, row, bool(is_labelled[position]), last_numbered)
    return np.flatnonzero(is_data) + top


def _is_fully_labelled(layout: Layout) -> Bools:
    """The rows with a label for every dimension. One label alone proves nothing, as any line of text has that."""
    body = layout.sheet.cells[layout.outline.body :]
    if len(layout.labels) < 2:
        return np.zeros(len(body), dtype=bool)
    return np.asarray(np.all([body[:, columns].any(axis=1) for columns in layout.labels.values()], axis=0))


def _first_text(layout: Layout, row: int) -> str:
    return layout.sheet.text(row, int(np.flatnonzero(layout.sheet.cells[row])[0]))


def _is_text(layout: Layout, row: int, is_labelled: bool, last_numbered: int | None) -> bool:
    """Whether a row without a number is a section heading or a note, and not a faulty row of data."""
    if last_numbered is not None and row > last_numbered and _is_closing_note(layout, row, is_labelled, last_numbered):
        return True
    if layout.sheet.cells[row, list(layout.counts)].any():
        return False
    is_section = not layout.outline.is_tidy and (len(layout.counts) > 1 or not is_labelled)
    return is_section or (_is_prose(_first_text(layout, row)) and not is_labelled)


def _is_closing_note(layout: Layout, row: int, is_labelled: bool, last_numbered: int) -> bool:
    """Below the last number, a note is prose, or follows a blank line, or is a phrase alone on its line."""
    sheet = layout.sheet
    text = _first_text(layout, row)
    stands_apart = sheet.row_numbers[last_numbered + 1] - sheet.row_numbers[last_numbered] > 1
    if not is_labelled and (_is_prose(text) or stands_apart):
        return True
    is_phrase = " " in text and not any(char.isdigit() for char in text)
    return is_phrase and bool(np.count_nonzero(sheet.cells[row]) == 1)


def _is_prose(text: str) -> bool:
    return len(text.split()) >= 4


def check_shape(layout: Layout, rows: Ints, problems: Problems) -> None:
    sheet = layout.sheet
    if not len(rows):
        what = "the table is empty: it has headings and no rows"
        problems.add(sheet.where, what, "Add its rows, or drop the source.")
    _refuse_text_for_counts(layout, rows, problems)
    if layout.outline.is_tidy and sheet.is_delimited:
        _refuse_extra_values(layout, rows, problems)
    if not layout.outline.is_tidy and _stops_part_way(layout, rows):
        problems.add(sheet.at(rows[-1]), "the last row stops part way", "The file looks cut short: download it again.")


def _refuse_text_for_counts(layout: Layout, rows: Ints, problems: Problems) -> None:
    sheet = layout.sheet
    for row in unread_areas(layout, rows):
        if column := next((column for column in layout.counts if sheet.cells[row, column] != BLANK), None):
            what = f"'{sheet.text(row, column)}' stands where a count should, in a row that was taken for headings"
            problems.add(sheet.at(row), what, "Write a number, 0 for none or [c] if suppressed.")


def _refuse_extra_values(layout: Layout, rows: Ints, problems: Problems) -> None:
    sheet = layout.sheet
    last_heading = max(column for column in range(sheet.cells.shape[1]) if layout.heading(column))
    for row in rows[sheet.cells[rows, last_heading + 1 :].any(axis=1)][:LISTED]:
        what = f"the row has more values than there are headings: {sheet.separator.join(sheet.texts(row))}"
        problems.add(sheet.at(row), what, f"Put quotation marks round any value that holds '{sheet.separator}'.")


def _stops_part_way(layout: Layout, rows: Ints) -> bool:
    """Whether a file with no final line end also lacks its very last count."""
    sheet = layout.sheet
    last_column = max(layout.counts)
    lacks_line_end = any(note.step == "possibly_cut" for note in sheet.notes)
    ends_with_data = len(rows) > 0 and rows[-1] == len(sheet) - 1
    if not (lacks_line_end and ends_with_data) or _ends_on_diagonal(layout, int(rows[-1])):
        return False
    return bool(sheet.cells[rows[-1], last_column] == BLANK and sheet.cells[rows[0], last_column] != BLANK)


def _ends_on_diagonal(layout: Layout, row: int) -> bool:
    """And has the count before it, so that the blank is the matrix's own."""
    if (sides := layout.matrix_sides) is None or len(layout.counts) < 2:
        return False
    down, across = sides
    before, last = sorted(layout.counts)[-2:]
    area = without_direction(layout.sheet.text(row, layout.labels[down][0]))
    return fold(area) == fold(layout.counts[last][across]) and layout.sheet.cells[row, before] != BLANK


def doubtful_blanks(
    layout: Layout,
    rows: Ints,
    by_row: dict[str, pd.Categorical],
    by_column: dict[str, pd.Categorical],
    counts: Floats,
    is_blank: Bools,
) -> list[Note]:
    """Warn of blanks off the diagonal, unless a blank is simply how this table writes zero."""
    sheet = layout.sheet
    columns = list(layout.counts)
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
    sheet = layout.sheet
    column = layout.labels[sides[0]][0]
    missing = {fold(meaning[sides[1]]) for meaning in layout.counts.values()} - {fold(TOTAL)}
    missing -= {fold(as_text(value)) for value in sheet.values[np.unique(sheet.cells[rows, column])]}
    skipped = np.setdiff1d(np.arange(len(layout.outline.titles), len(sheet)), rows).tolist()
    return [row for row in skipped if fold(sheet.text(row, column)) in missing]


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
