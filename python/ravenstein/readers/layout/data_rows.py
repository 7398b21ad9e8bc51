"""Find the rows of data under the headings, and check that they look whole."""

import numpy as np

from ravenstein.arrays import Bools, Ints
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.blanks import unread_areas
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, Layout
from ravenstein.readers.meaning.directions import without_direction


def data_rows(layout: Layout, has_number: Bools) -> Ints:
    """Rows of data, less section headings, footnotes and repeated headings. A faulty row stays in."""
    sheet, top = layout.sheet, layout.outline.body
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
    sheet, text = layout.sheet, _first_text(layout, row)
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
    sheet, last_column = layout.sheet, max(layout.counts)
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
