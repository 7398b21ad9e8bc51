"""Find where a sheet's titles end, its headings lie and its rows of data begin."""

import itertools
from dataclasses import dataclass
from statistics import median

import numpy as np

from ravenstein.errors import InputError
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK, Sheet
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.headings import is_count_heading, is_metadata, label_role
from ravenstein.readers.options import ReadOptions

HEAD_ROWS = 150

Rows = list[list[str]]


@dataclass(frozen=True)
class Outline:
    """`sample` is the first rows of data, which start at row `body` of the sheet."""

    titles: Rows
    headings: Rows
    sample: Rows
    body: int
    is_tidy: bool


def blocks(sheet: Sheet) -> list[Sheet]:
    """Nomis stacks one table per sex or date in a sheet, each under the same title."""
    is_title = np.count_nonzero(sheet.cells[0]) == 1
    starts = (
        np.flatnonzero(sheet.cells[:, 0] == sheet.cells[0, 0]).tolist()
        if is_title and sheet.cells[0, 0] != BLANK
        else [0]
    )
    starts = [start for start in starts if np.count_nonzero(sheet.cells[start]) == 1] or [0]
    return [sheet.part(start, stop) for start, stop in zip(starts, [*starts[1:], len(sheet)], strict=True)]


def find_outline(sheet: Sheet, options: ReadOptions) -> Outline:
    head = [sheet.texts(row) for row in range(min(len(sheet), HEAD_ROWS))]
    heading = _tidy_heading(head, options)
    if heading is not None:
        if heading + 1 == len(sheet):
            raise InputError.at(
                sheet.at(heading),
                "the table is empty: it has headings and no rows",
                "Add its rows, or drop the source.",
            )
        return Outline(head[:heading], [head[heading]], head[heading + 1 :], heading + 1, is_tidy=True)
    body = _first_data_row(head)
    if body is None:
        remedy = "A tidy file has a `count` column and any of year, origin, destination, zone, age, sex and ethnicity."
        raise InputError.at(sheet.where, "no table of counts under a row of headings was found", remedy)
    top = _top_of_headings(sheet, head, body)
    # The unit stands alone at the right-hand end, just above the headings.
    top += top + 1 < body and [fold(cell) for cell in head[top][1:] if cell] == ["thousands"]
    return Outline(head[:top], _pointed(_rejoined(head[top:body])), head[body:], body, is_tidy=False)


def _tidy_heading(head: Rows, options: ReadOptions) -> int | None:
    """The single row that names a column of counts and a column of labels, if there is one."""
    given = {fold(heading): role for heading, role in options.columns.items()}
    for row, cells in enumerate(head):
        roles = [given.get(fold(cell)) or ("count" if is_count_heading(cell) else label_role(cell)) for cell in cells]
        labels = [column for column, role in enumerate(roles) if role not in (None, "count", "ignore")]
        if "count" in roles and labels and not is_metadata(cells):
            below = head[row + 1] if row + 1 < len(head) else cells
            is_last_heading = any(below[column] for column in labels) or any(map(looks_numeric, filter(None, below)))
            counts = [fold(cell) for cell, role in zip(cells, roles, strict=True) if role == "count"]
            # Repeated headings, such as Inflow under each sex, need the rows above them.
            return row if is_last_heading and len(set(counts)) == len(counts) else None
    return None


def _first_data_row(head: Rows) -> int | None:
    numeric = [cells for cells in head if any(map(looks_numeric, cells[1:])) and not is_metadata(cells)]
    if not numeric:
        return None
    usual_width = median(sum(map(bool, cells)) for cells in numeric)
    first_column = next(
        (n for n, column in enumerate(zip(*numeric, strict=True)) if 2 * sum(map(bool, column)) >= len(column)), 0
    )
    has_heading = False
    for row, cells in enumerate(head):
        filled = sum(map(bool, cells))
        if is_metadata(cells) and usual_width > 2:
            continue
        is_labelled = bool(cells[first_column]) and label_role(cells[first_column]) is None
        if has_heading and is_labelled and any(map(looks_numeric, cells[first_column + 1 :])):
            return row
        has_heading = has_heading or (2 * filled >= usual_width and any(cells[first_column + 1 :]))
    return None


def _top_of_headings(sheet: Sheet, head: Rows, body: int) -> int:
    counts = [column for column, cell in enumerate(head[body]) if column and looks_numeric(cell)]
    top, is_complete = body, False
    while top > 0:
        cells = head[top - 1]
        over_counts = sum(bool(cells[column]) for column in counts)
        follows_blank = sheet.row_numbers[top] - sheet.row_numbers[top - 1] > 1
        is_title = is_metadata(cells) or (
            any(len(cell) > 70 and ";" not in cell for cell in cells[:2]) and over_counts < 2
        )
        is_lone_label = (
            not over_counts and sum(map(bool, cells)) == 1 and top > 1 and _continues_heading(head[top - 2], counts)
        )
        if is_complete and (
            (follows_blank and not _spans(cells, counts)) or is_title or not (over_counts or is_lone_label)
        ):
            break
        top -= 1
        is_complete = is_complete or 2 * over_counts >= len(counts)
    return top


def _spans(cells: list[str], counts: list[int]) -> bool:
    """Whether a row has several headings over the counts, as a title never has."""
    return sum(bool(cells[column]) for column in counts) >= 2 and not any(len(cell) > 70 for cell in cells)


def _continues_heading(above: list[str], counts: list[int]) -> bool:
    return not is_metadata(above) and bool(above[counts[0]]) if counts else False


def _rejoined(rows: Rows) -> Rows:
    """Put 'Under' above '20', and 'All' above 'ages', back into one cell."""
    rows = [list(cells) for cells in rows]
    for upper, lower in itertools.pairwise(rows):
        for column, (start, end) in enumerate(zip(upper, lower, strict=True)):
            if start and end and fold(start) in ("under", "all") and parse_age(f"{start} {end}"):
                upper[column], lower[column] = f"{start} {end}", ""
    return rows


def _pointed(rows: Rows) -> Rows:
    """With 'Origin' and 'Destination' both in a matrix's corner, the upper one heads its row: give it an arrow."""
    sides = [
        (row, column, role)
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells[:4])
        if (role := label_role(cell)) in ("origin", "destination")
    ]
    if len(sides) == 2:
        (row, column, role), (lower_row, lower_column, lower_role) = sides
        beside = rows[row][column + 1 :]
        is_across = sum(map(bool, beside)) > 1 and not any(map(is_count_heading, beside))
        if role != lower_role and row < lower_row and column >= lower_column and is_across:
            rows[row][column] += " >"
    return rows
