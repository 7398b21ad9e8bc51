"""Find the row of headings that names areas."""

from typing import NamedTuple

from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import count_meaning, label_role
from ravenstein.readers.options import AREA_COLUMNS


class _Match(NamedTuple):
    """A row of headings that repeats a column of labels."""

    dim: str
    column: int
    row: int


def row_of_areas(layout: Layout, numeric: list[int]) -> int | None:
    """The row of headings that names areas, if any. In a matrix it repeats a column of row labels."""
    if layout.has_corridor_columns:
        return None
    match = None if _has_age_or_year_across(layout, numeric) else _best_match(layout, numeric)
    if match is None:
        return _row_not_understood(layout, numeric)
    layout.labels[match.dim].sort(key=lambda column: column != match.column)
    return match.row


def _has_age_or_year_across(layout: Layout, numeric: list[int]) -> bool:
    if not numeric:
        return False
    return any(label_role(cell) in ("age", "year") for cells in layout.outline.headings for cell in cells[numeric[0] :])


def _best_match(layout: Layout, numeric: list[int]) -> _Match | None:
    """The row and column that share the most labels, if they share enough."""
    area_columns = [(dim, column) for dim in AREA_COLUMNS for column in layout.labels.get(dim, [])]
    best, most_shared = None, 0
    for dim, column in area_columns:
        down = set(map(fold, layout.sample(column)))
        # Rows may repeat each area for every age and sex, so a sample shows few of them.
        enough = min(0.3 * min(len(numeric), len(layout.outline.sample)), 0.5 * len(down))
        for row, cells in enumerate(layout.outline.headings):
            across = [cells[position] for position in numeric]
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
    for row, cells in reversed(list(enumerate(layout.outline.headings))):
        unknown = [column for column in numeric if cells[column] and count_meaning(cells[column]) is None]
        if len(unknown) > 0.6 * len(numeric):
            return row
    return None
