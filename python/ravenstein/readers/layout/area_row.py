"""Find the row of headings that names areas."""

from typing import NamedTuple

from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import Meaning, count_meaning, label_role, partial_meaning
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions


class _Match(NamedTuple):
    """A row of headings that repeats a column of labels."""

    dim: str
    column: int
    row: int


def row_of_areas(layout: Layout, numeric: list[int], options: ReadOptions | None = None) -> int | None:
    """The row of headings that names areas, if any. In a matrix it repeats a column of row labels."""
    if layout.has_corridor_columns:
        return None
    match = None if _has_age_or_year_across(layout, numeric) else _best_match(layout, numeric)
    if match is None:
        row = _row_not_understood(layout, numeric)
        is_doubtful = row is not None and layout.has_area_column and not _may_be_matrix(layout, numeric, options)
        return None if is_doubtful else row
    layout.labels[match.dim].sort(key=lambda column: column != match.column)
    return match.row


def _may_be_matrix(layout: Layout, numeric: list[int], options: ReadOptions | None) -> bool:
    """With no label in common, as where one side has codes and the other names, something else must suggest it."""
    if options and (options.rows or options.kind in ("flows", "accounts")):
        return True
    sides = {"origin", "destination"}
    headings = [cell.rstrip("-> ") for cells in layout.outline.headings for cell in cells]
    return bool(sides & {*layout.labels, *map(label_role, headings)}) or any(map(AREA_CODE.match, headings))


def split_headings(cells: list[str], numeric: list[int]) -> dict[int, tuple[Meaning, str]]:
    """By column, what a heading such as 'North 2020' says and the area that it names. Most name only the area."""
    filled = [column for column in numeric if cells[column] and count_meaning(cells[column]) is None]
    split = {column: partial_meaning(cells[column]) for column in filled}
    names = [name for _, name in split.values()]
    is_crossed = all(meaning for meaning, _ in split.values()) and 2 * len(set(names)) <= len(names)
    whole: dict[int, tuple[Meaning, str]] = {column: ({}, cells[column]) for column in numeric}
    return whole | split if is_crossed else whole


def _has_age_or_year_across(layout: Layout, numeric: list[int]) -> bool:
    if not numeric:
        return False
    return any(label_role(cell) in ("age", "year") for cells in layout.outline.headings for cell in cells[numeric[0] :])


def _best_match(layout: Layout, numeric: list[int]) -> _Match | None:
    """The row and column that share the most labels, if they share enough."""
    area_columns = [(dim, column) for dim in AREA_COLUMNS for column in layout.labels.get(dim, [])]
    best, most_shared = None, 0
    for dim, column in area_columns:
        down = set(map(fold, layout.sample(column))) - {""}
        # Rows may repeat each area for every age and sex, so a sample shows few of them.
        enough = min(0.3 * min(len(numeric), len(layout.outline.sample)), 0.5 * len(down))
        for row, cells in enumerate(layout.outline.headings):
            across = [name for _, name in split_headings(cells, numeric).values()]
            shared = len(down.intersection(map(fold, across)))
            to_beat = enough if best is None else most_shared
            if shared > to_beat and not _are_ages(across, down):
                best, most_shared = _Match(dim, column, row), shared
    return best


def _are_ages(across: list[str], down: set[str]) -> bool:
    """Ages 0, 1, 2 across can coincide with zones 1, 2, 3 down."""
    return "0" in across and "0" not in down


def _row_not_understood(layout: Layout, numeric: list[int]) -> int | None:
    """The lowest row in which most headings mean nothing else, and so are taken for names of areas."""
    if len(numeric) <= 1 and layout.has_area_column:
        return None
    rows = layout.outline.headings
    # 'Geography' in the corner, above the heading of the labels, names its own row.
    named = [row for row, cells in enumerate(rows[:-1]) if label_role(cells[0]) == "zone"]
    named = [row for row in named if any(count_meaning(rows[row][column]) is None for column in numeric)]
    if named and not layout.has_area_column:
        return named[0]
    for row, cells in reversed(list(enumerate(layout.outline.headings))):
        filled = [column for column in numeric if cells[column]]
        unknown = {column for column in filled if count_meaning(cells[column]) is None}
        names = {name for column, (_, name) in split_headings(cells, numeric).items() if column in unknown}
        # One phrase over several columns is a title. Several may each span the columns of the row below.
        if len(unknown) > 0.6 * len(filled) and (len(names) > 1 or len(numeric) == 1):
            return row
    return None
