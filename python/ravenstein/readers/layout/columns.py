"""Work out a sheet's layout, starting from which columns hold labels and which hold numbers."""

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.count_columns import choose_kind, read_count_headings
from ravenstein.readers.layout.orientation import orient, row_of_areas
from ravenstein.readers.layout.outline import find_outline
from ravenstein.readers.layout.sheet_layout import GSS_CODE, Layout
from ravenstein.readers.layout.text_columns import damaged_counts, leave_out
from ravenstein.readers.layout.wrapping import join_wrapped_names
from ravenstein.readers.meaning.headings import count_meaning, is_code_heading, is_count_heading, label_role
from ravenstein.readers.meaning.titles import is_in_thousands, title_meaning
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, Note, ReadOptions


def find_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    layout = Layout(sheet, find_outline(sheet, options))
    numeric = _sort_columns(layout, options)
    area_row = None if layout.outline.is_tidy else row_of_areas(layout, numeric)
    read_count_headings(layout, numeric, area_row)
    titles = title_meaning(layout.outline.titles, sheet.name if not sheet.separator else "", layout.outline.is_tidy)
    choose_kind(layout, options, titles.pop("component", None))
    layout.constants = {dim: label for dim, label in titles.items() if dim not in layout.varying}
    orient(layout, options, area_row is not None)
    join_wrapped_names(layout)
    if is_in_thousands(layout.outline.titles):
        layout.unit = 1000
        layout.notes.append(Note("units", "The titles say thousands, so counts were multiplied by 1,000."))
    return layout


def _sort_columns(layout: Layout, options: ReadOptions) -> list[int]:
    """Fill in the label columns, and return those that hold numbers."""
    given = {fold(heading): role for heading, role in options.columns.items()}
    headings = [layout.heading(column) for column in range(layout.sheet.cells.shape[1])]
    for heading in options.columns:
        if fold(heading) not in map(fold, headings):
            remedy = f"{suggestion(heading, headings)}Its columns are: {listing(headings)}."
            raise InputError.at(layout.sheet.where, f"`columns` names '{heading}', which it lacks", remedy)
    numeric: list[int] = []
    for column, heading in enumerate(headings):
        cells, sample = [row[column] for row in layout.outline.headings if row[column]], layout.sample(column)
        if heading and not sample:
            # In a sparse table a column may begin far down.
            sample = layout.contents(column)
        is_numeric = 2 * sum(map(looks_numeric, sample)) > len(sample)
        role = label_role(cells[-1]) if cells else None
        if not is_numeric:
            role = label_role(" ".join(cell for cell in cells if not cell.endswith(">"))) or next(
                filter(None, map(label_role, reversed(cells))), None
            )
        role = given.get(fold(heading)) or (None if role in given.values() and role != "ignore" else role)
        is_leading = not numeric and not layout.outline.is_tidy and bool(sample)
        is_unnamed_area = not is_numeric and (
            not heading or heading.endswith(">") or not layout.labels.keys() & set(AREA_COLUMNS)
        )
        may_be_codes = not layout.labels and not (is_numeric and _heads_counts(layout, cells))
        if role is None and is_leading and (is_unnamed_area or may_be_codes):
            role = "zone"
        if role == "count" or (
            role is None and "count" not in given.values() and (is_numeric or is_count_heading(heading))
        ):
            numeric.append(column)
        elif role in LABEL_COLUMNS:
            layout.labels.setdefault(role, []).append(column)
        elif role is None and heading and sample and (layout.outline.is_tidy or not numeric):
            layout.unused.append(heading)
    if numeric and not layout.outline.is_tidy:
        others = [each for each, heading in enumerate(headings) if each not in numeric and fold(heading) not in given]
        numeric = _with_damaged_counts(layout, numeric, others)
    for dim, columns in layout.labels.items():
        _rank(layout, dim, columns)
    return numeric


def _with_damaged_counts(layout: Layout, numeric: list[int], others: list[int]) -> list[int]:
    """Take back the columns of counts that passed for labels or notes, and record those still unread."""
    damaged = damaged_counts(layout, numeric, others)
    labels = {dim: [each for each in columns if each not in damaged] for dim, columns in layout.labels.items()}
    layout.labels = {dim: columns for dim, columns in labels.items() if columns}
    layout.unused = [heading for heading in layout.unused if heading not in map(layout.heading, damaged)]
    read = {*damaged, *(column for columns in labels.values() for column in columns)}
    leave_out(layout, numeric, [column for column in others if column > numeric[0] and column not in read])
    return sorted(numeric + damaged)


def _heads_counts(layout: Layout, cells: list[str]) -> bool:
    """Whether a first column of numbers holds counts, because the labels stand further right."""
    words = {cell for row in layout.outline.sample for cell in row if cell and not looks_numeric(cell)}
    return bool(cells and words) and (cells[-1] in words or "age" in (count_meaning(cells[-1]) or {}))


def _rank(layout: Layout, dim: str, columns: list[int]) -> None:
    """Put first the tidy name, then an area's code, or any other dimension's label."""

    def preference(column: int) -> tuple[bool, bool, bool]:
        heading, sample = layout.heading(column), layout.sample(column)
        is_gss = any(GSS_CODE.match(cell.upper()) for cell in sample)
        if dim in AREA_COLUMNS:
            return not is_gss, fold(heading) != dim and not is_code_heading(heading), fold(heading) == "geography"
        return False, is_code_heading(heading), all(map(looks_numeric, sample))

    tidy = [column for column in columns if fold(layout.heading(column)) == dim]
    if (
        len(tidy) > 1
        and layout.sample(tidy[0]) != layout.sample(tidy[1])
        and layout.heading(tidy[0]) == layout.heading(tidy[1])
    ):
        raise InputError.at(
            layout.sheet.at(layout.outline.body - 1), f"two columns are headed '{dim}'", "Rename or remove one."
        )
    columns.sort(key=preference)
