"""Sort a sheet's columns into labels, numbers and the rest."""

from dataclasses import dataclass
from functools import partial

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.layout.text_columns import damaged_counts, leave_out
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import count_meaning, is_code_heading, is_count_heading, label_role
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, ReadOptions
from ravenstein.readers.publishers import PUBLISHED


@dataclass(frozen=True)
class _Column:
    position: int
    heading: str
    heading_cells: list[str]
    sample: list[str]
    is_numeric: bool


def sort_columns(layout: Layout, options: ReadOptions) -> list[int]:
    """Fill in the label columns, and return those that hold numbers."""
    columns = [_column(layout, position) for position in range(layout.sheet.cells.shape[1])]
    given = _given_roles(layout, options, [column.heading for column in columns])
    numeric = _assign_roles(layout, columns, given)
    if numeric and not layout.outline.is_tidy:
        others = [
            column.position
            for column in columns
            if column.position not in numeric and fold(column.heading) not in given
        ]
        numeric = _with_damaged_counts(layout, numeric, others)
    for dim, positions in layout.labels.items():
        _refuse_twin_headings(layout, dim, positions)
        positions.sort(key=partial(_preference, layout, dim))
    return numeric


def _column(layout: Layout, position: int) -> _Column:
    heading, sample = layout.heading(position), layout.sample(position)
    if heading and not sample:
        # In a sparse table a column may begin far down.
        sample = layout.contents(position)
    numbers = list(filter(looks_numeric, sample))
    return _Column(position, heading, layout.heading_cells(position), sample, len(numbers) > len(sample) / 2)


def _given_roles(layout: Layout, options: ReadOptions, headings: list[str]) -> dict[str, str]:
    """The roles that the user gave, by folded heading."""
    for heading in options.columns:
        if fold(heading) not in map(fold, headings):
            remedy = f"{suggestion(heading, headings)}Its columns are: {listing(headings)}."
            raise InputError.at(layout.sheet.where, f"`columns` names '{heading}', which it lacks", remedy)
    return {fold(heading): role for heading, role in options.columns.items()}


def _assign_roles(layout: Layout, columns: list[_Column], given: dict[str, str]) -> list[int]:
    """From left to right, since what a column may be depends on those before it."""
    numeric: list[int] = []
    for column in columns:
        role = _role(layout, column, given, follows_counts=bool(numeric))
        # Text after the first counts of a wide table is dealt with later, as it may be damaged counts.
        is_settled = layout.outline.is_tidy or not numeric
        if role == "count":
            numeric.append(column.position)
        elif role in LABEL_COLUMNS:
            layout.labels.setdefault(role, []).append(column.position)
        elif role is None and column.heading and column.sample and is_settled:
            layout.unused.append(column.heading)
    return numeric


def _role(layout: Layout, column: _Column, given: dict[str, str], follows_counts: bool) -> str | None:
    """The user's word decides, then the heading, then the column's place, then its contents."""
    if role := given.get(fold(column.heading)):
        return role
    role = _role_by_heading(column)
    # A role that the user gave to one column is not guessed for another.
    if role == "ignore" or (role is not None and role not in given.values()):
        return role
    if not follows_counts and _is_leading_area(layout, column):
        return "zone"
    may_be_counts = column.is_numeric or is_count_heading(column.heading)
    return "count" if may_be_counts and "count" not in given.values() else None


def _role_by_heading(column: _Column) -> str | None:
    """Over numbers only the lowest line counts, as the upper ones may span many columns."""
    cells = column.heading_cells
    if column.is_numeric:
        return label_role(cells[-1]) if cells else None
    whole_heading = " ".join(cell for cell in cells if not cell.endswith(">"))
    return next(filter(None, map(label_role, [whole_heading, *reversed(cells)])), None)


def _is_leading_area(layout: Layout, column: _Column) -> bool:
    """Whether a column before the counts of a wide table holds areas, though its heading does not say so."""
    if layout.outline.is_tidy or not column.sample:
        return False
    if column.is_numeric:
        return not layout.labels and not _heads_counts(layout, column.heading_cells)
    is_unnamed = not column.heading or column.heading.endswith(">")
    return is_unnamed or not layout.has_area_column


def _with_damaged_counts(layout: Layout, numeric: list[int], others: list[int]) -> list[int]:
    """Take back the columns of counts that passed for labels or notes, and record those still unread."""
    damaged = damaged_counts(layout, numeric, others)
    _take_back(layout, damaged)
    read = set(damaged).union(*layout.labels.values())
    leave_out(layout, numeric, [column for column in others if column > numeric[0] and column not in read])
    return sorted(numeric + damaged)


def _take_back(layout: Layout, damaged: list[int]) -> None:
    labels = {dim: [column for column in columns if column not in damaged] for dim, columns in layout.labels.items()}
    layout.labels = {dim: columns for dim, columns in labels.items() if columns}
    layout.unused = [heading for heading in layout.unused if heading not in map(layout.heading, damaged)]


def _heads_counts(layout: Layout, cells: list[str]) -> bool:
    """Whether a first column of numbers holds counts, because the labels stand further right."""
    words = {cell for row in layout.outline.sample for cell in row if cell and not looks_numeric(cell)}
    return bool(cells and words) and (cells[-1] in words or "age" in (count_meaning(cells[-1]) or {}))


def _refuse_twin_headings(layout: Layout, dim: str, columns: list[int]) -> None:
    named = [column for column in columns if fold(layout.heading(column)) == dim]
    if len(named) < 2:
        return
    first, second = named[:2]
    if layout.heading(first) == layout.heading(second) and layout.sample(first) != layout.sample(second):
        where = layout.sheet.at(layout.outline.body - 1)
        raise InputError.at(where, f"two columns are headed '{dim}'", "Rename or remove one.")


def _preference(layout: Layout, dim: str, column: int) -> tuple[bool, ...]:
    """What counts against a column, gravest first. Areas are best known by code, and other dimensions by label."""
    heading, sample = layout.heading(column), layout.sample(column)
    if dim not in AREA_COLUMNS:
        return is_code_heading(heading), all(map(looks_numeric, sample))
    has_official_codes = any(AREA_CODE.match(cell.upper()) for cell in sample)
    is_headed_as_code = fold(heading) == dim or is_code_heading(heading)
    return not has_official_codes, not is_headed_as_code, fold(heading) in PUBLISHED.internal_id_headings
