"""Find where a sheet's titles end, its headings lie and its rows of data begin."""

import itertools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from ravenstein.errors import InputError
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK, Sheet
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import component_of, count_meaning, is_count_heading, is_metadata, label_role
from ravenstein.readers.meaning.spellings import parse_year
from ravenstein.readers.meaning.units import scale_of, without_scale
from ravenstein.readers.options import LABEL_COLUMNS, ReadOptions

HEAD_ROWS = 150
# Text longer than this is a title, and no heading.
_LONGEST_HEADING = 70

Rows = list[list[str]]


@dataclass(frozen=True)
class Outline:
    """`sample` is the first rows of data, which start at row `body` of the sheet."""

    titles: Rows
    headings: Rows
    sample: Rows
    body: int
    is_tidy: bool

    @property
    def stub_width(self) -> int:
        """How many columns of a wide table stand before its counts, as its first rows of data suggest."""
        rows = [] if self.is_tidy else [cells for cells in self.sample[:20] if _has_number(cells[1:])]
        return min(map(_first_count, rows), default=0)


def _first_count(cells: list[str]) -> int:
    """The first number after the label that opens a row, or after the labels if it has several."""
    is_number = [looks_numeric(cell) and column > 0 for column, cell in enumerate(cells)]
    first_word = next((column for column, cell in enumerate(cells) if cell and not looks_numeric(cell)), 0)
    return is_number.index(True, first_word if any(is_number[first_word:]) else 0)


def count_filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def blocks(sheet: Sheet) -> list[Sheet]:
    """A sheet may stack one table per sex or date, each under the same title."""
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
    heading = sheet.declared.heading_row if sheet.declared else _tidy_heading(head, options)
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
    if top + 1 < body and _is_unit(head[top]):
        top += 1
    return Outline(head[:top], _pointed(_rejoined(_unpacked(head[top:body]))), head[body:], body, is_tidy=False)


def _is_unit(cells: list[str]) -> bool:
    """The unit stands alone at the right-hand end, just above the headings."""
    if count_filled(cells[1:]) != 1:
        return False
    unit = "".join(cells[1:])
    is_of_homes = component_of(fold(unit).removeprefix("number of ")) in ("households", "dwellings")
    return is_of_homes or bool(scale_of(unit) and not without_scale(unit))


def _tidy_heading(head: Rows, options: ReadOptions) -> int | None:
    """The single row that names a column of counts and a column of labels, if there is one."""
    given = {fold(heading): role for heading, role in options.columns.items()}
    for row, cells in enumerate(head):
        counts, label_columns = _counts_and_labels(cells, given)
        if counts and label_columns and not is_metadata(cells):
            if any(_heads_row(above, cells) for above in head[:row]):
                return None
            below = head[row + 1] if row + 1 < len(head) else cells
            heads_more = any(label_role(lower) and not upper for upper, lower in zip(cells, below, strict=True))
            is_last_heading = _is_data(below, label_columns) and not heads_more
            # Repeated headings, such as Inflow under each sex, need the rows above them.
            has_repeats = len(set(counts.values())) < len(counts)
            return row if is_last_heading and not has_repeats and _heads_numbers(head[row + 1 :], counts) else None
    return None


def _heads_row(above: list[str], cells: list[str]) -> bool:
    """A row of data may hold such words as 'Council area' and 'Persons', but it has numbers under headings."""
    is_as_wide = count_filled(above) >= count_filled(cells) and not is_metadata(above)
    return is_as_wide and _has_number(cells) and any(label_role(cell) in LABEL_COLUMNS for cell in above)


def _heads_numbers(rows: Rows, counts: Iterable[int]) -> bool:
    """'Persons' may head the names of areas, and then the numbers are in other columns."""
    has_own = any(_has_number([cells[column] for column in counts]) for cells in rows)
    return has_own or min(counts) > 0 or not any(map(_has_number, rows))


def _counts_and_labels(cells: list[str], given: dict[str, str]) -> tuple[dict[int, str], list[int]]:
    """Taking a row as headings: those of its counts, and the columns of its labels."""
    counts = {}
    label_columns = []
    for column, cell in enumerate(cells):
        if not given and not cell.strip("0123456789.,"):
            continue
        role = given.get(fold(cell)) or ("count" if is_count_heading(cell) else label_role(cell))
        if role == "count":
            counts[column] = fold(cell)
        elif role in LABEL_COLUMNS:
            label_columns.append(column)
    return counts, label_columns


def _is_data(cells: list[str], label_columns: list[int]) -> bool:
    return any(cells[column] for column in label_columns) or (_has_number(cells) and not _are_years(cells))


def _are_understood(cells: list[str]) -> bool:
    """Whether a row is only years, sexes or ages, however few, with nothing above the labels."""
    return not cells[0] and count_filled(cells) > 1 and all(map(count_meaning, filter(None, cells)))


def _are_years(cells: list[str]) -> bool:
    return count_filled(cells) > 1 and all(map(parse_year, filter(None, cells)))


def _has_number(cells: list[str]) -> bool:
    return any(map(looks_numeric, cells))


def _first_data_row(head: Rows) -> int | None:
    """The first row with a label and a number that comes after something wide enough to be headings."""
    numeric_rows = list(filter(_may_hold_counts, head))
    if not numeric_rows:
        return None
    # Flags beside the counts have no headings of their own.
    usual_width = median(sum(len(cell) > 1 or looks_numeric(cell) for cell in cells[1:]) + 1 for cells in numeric_rows)
    label_column = _first_well_filled_column(numeric_rows)
    has_heading = False
    for row, cells in enumerate(head):
        if is_metadata(cells) and usual_width > 2:
            continue
        if has_heading and (_is_label_then_number(cells[label_column:]) or _is_labelled_elsewhere(cells, label_column)):
            return row
        is_wide = count_filled(cells) >= usual_width / 2 or _are_understood(cells)
        if is_wide and any(cells[label_column + 1 :]):
            has_heading = True
    return None


def _may_hold_counts(cells: list[str]) -> bool:
    return _has_number(cells[1:]) and not is_metadata(cells)


def _first_well_filled_column(rows: Rows) -> int:
    columns = zip(*rows, strict=True)
    return next((column for column, cells in enumerate(columns) if count_filled(cells) >= len(rows) / 2), 0)


def _is_label_then_number(cells: list[str]) -> bool:
    label, *rest = cells
    return bool(label) and label_role(label) is None and _has_number(rest)


def _is_labelled_elsewhere(cells: list[str], label_column: int) -> bool:
    """A row such as England's, labelled in another column than the rest, with numbers that are no ages or years."""
    filled = list(filter(None, cells))
    if cells[label_column] or not filled or looks_numeric(filled[0]) or label_role(filled[0]):
        return False
    numbers = [
        cell for cell in filled if looks_numeric(cell) and (AREA_CODE.match(filled[0]) or not count_meaning(cell))
    ]
    return 2 * len(numbers) > len(filled)


def _top_of_headings(sheet: Sheet, head: Rows, body: int) -> int:
    """Climb from the data until half the counts have a heading, then for as long as the rows are still headings."""
    counts = [column for column, cell in enumerate(head[body]) if column > 0 and looks_numeric(cell)]
    are_counts_headed = False
    for row in reversed(range(body)):
        if are_counts_headed and not _is_upper_heading(sheet, head, row, counts):
            return row + 1
        if _filled_over(head[row], counts) >= len(counts) / 2:
            are_counts_headed = True
    return 0


def _is_upper_heading(sheet: Sheet, head: Rows, row: int, counts: list[int]) -> bool:
    cells = head[row]
    # In a file with a blank line after every row, only a wider gap means anything.
    gaps = np.diff(sheet.row_numbers[: len(head)])
    has_blank_line_below = gaps[row] > max(gaps.min(), 1)
    if _is_title(cells, counts) or (has_blank_line_below and not _spans(cells, counts)):
        return False
    if _filled_over(cells, counts):
        return True
    # A lone label, such as 'Destination', may stand between two rows of headings.
    return count_filled(cells) == 1 and row > 0 and _heads_first_count(head[row - 1], counts)


def _filled_over(cells: list[str], counts: list[int]) -> int:
    return count_filled([cells[column] for column in counts])


def _is_title(cells: list[str], counts: list[int]) -> bool:
    is_long = any(len(cell) > _LONGEST_HEADING and ";" not in cell for cell in cells[:2])
    return is_metadata(cells) or (is_long and _filled_over(cells, counts) < 2)


def _spans(cells: list[str], counts: list[int]) -> bool:
    """Whether a row has several headings over the counts, as a title never has."""
    return _filled_over(cells, counts) >= 2 and not any(len(cell) > _LONGEST_HEADING for cell in cells)


def _heads_first_count(cells: list[str], counts: list[int]) -> bool:
    return _filled_over(cells, counts[:1]) > 0 and not is_metadata(cells)


def _unpacked(rows: Rows) -> Rows:
    """Headings without their marks, as in '2024 [f]', and with 'Alabama!!Estimate' on two lines."""
    unpacked: Rows = []
    for cells in rows:
        lines = [re.sub(r"(?<=\S) ?\[[a-z]\]", "", cell).split("!!") for cell in cells]
        depth = max(map(len, lines))
        unpacked += map(list, zip(*([""] * (depth - len(each)) + each for each in lines), strict=True))
    return unpacked


def _rejoined(rows: Rows) -> Rows:
    """Put 'Under' above '20', and 'All' above 'ages', back into one cell."""
    rows = [list(cells) for cells in rows]
    for upper, lower in itertools.pairwise(rows):
        for column, (start, end) in enumerate(zip(upper, lower, strict=True)):
            if start and end and fold(start) in ("under", "all") and parse_age(f"{start} {end}"):
                upper[column] = f"{start} {end}"
                lower[column] = ""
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
        is_across = count_filled(beside) > 1 and not any(map(is_count_heading, beside))
        if role != lower_role and row < lower_row and column >= lower_column and is_across:
            rows[row][column] += " >"
    return rows
