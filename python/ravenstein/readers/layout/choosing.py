"""Choose which of a file's sheets to read as one table."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.columns import find_layout
from ravenstein.readers.layout.kinds import OtherKindError
from ravenstein.readers.layout.outline import blocks
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import VARIANT_HEADINGS, label_role, suggested_role
from ravenstein.readers.meaning.spellings import years_in
from ravenstein.readers.meaning.titles import subject_of, title_lines
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_HOMES, Choice, Note, Offer, ReadOptions
from ravenstein.readers.publishers import PUBLISHED

# No projection is published with more variants than this, each on its sheet.
MOST_VARIANTS = 20


def chosen_layouts(path: Path, options: ReadOptions) -> tuple[list[Layout], list[Note]]:
    """The sheets with the most detail. Those that differ by sex or year are parts of one table."""
    sheets = open_sheets(path, options.sheet)
    hidden = [sheet.name for sheet in sheets if sheet.is_hidden]
    if len(hidden) == len(sheets):
        raise InputError.at(
            path, "its only sheets are hidden", f"To read one, name it with `sheet`: {listing(hidden)}."
        )
    layouts = _every_layout(path, [sheet for sheet in sheets if not sheet.is_hidden], options)
    _name_sheets_of_one_area(layouts, options)
    best = max(layouts, key=lambda layout: _detail(layout, options))
    if options.kind in KINDS_OF_HOMES:
        _refuse_rivals(path, best, layouts, options)
    parts = [layout for layout in layouts if _is_part_of_table(layout, best)]
    _refuse_variants(path, parts)
    chosen, notes = _one_edition(parts)
    if hidden:
        notes.append(Note("sheets", f"Hidden sheets were not read: {listing(hidden)}."))
    notes += _tables_below(chosen)
    for layout in chosen:
        layout.faults.raise_any()
    read = {"", *(layout.sheet.name for layout in chosen)}
    if others := list(dict.fromkeys(layout.sheet.name for layout in layouts if layout.sheet.name not in read)):
        names = listing(list(dict.fromkeys(repr(layout.sheet.name) for layout in chosen)))
        detail = f"Read {names}. Tables not read: {listing(others)}."
        notes.append(Note("sheets", detail, is_warning=options.kind in KINDS_OF_HOMES))
    return chosen, notes


def _name_sheets_of_one_area(layouts: list[Layout], options: ReadOptions) -> None:
    """Where the same table is on a sheet for each area, a sheet's name is its area's.

    Variants are laid out like that too, so one name must be known as an area's, or there must be very many.
    """
    alike: dict[str, list[Layout]] = {}
    for layout in layouts:
        is_placed = bool((layout.varying | layout.constants.keys()) & set(AREA_COLUMNS))
        if not is_placed and not layout.sheet.is_delimited and not re.search(r"\d", layout.sheet.name):
            alike.setdefault(str([sorted(layout.varying), layout.constants]), []).append(layout)
    known = {*map(fold, options.known_areas), *PUBLISHED.nations, *PUBLISHED.repeated_areas}
    for tables in alike.values():
        names = {fold(layout.sheet.name) for layout in tables}
        if len(names) > MOST_VARIANTS or (len(names) > 1 and names & known):
            for layout in tables:
                # A sheet's name is cut at 31 letters, and a title may have the rest.
                lines = [cells[0] for cells in layout.outline.titles if cells[0].startswith(layout.sheet.name)]
                layout.constants["zone"] = lines[0] if lines and len(layout.sheet.name) > 28 else layout.sheet.name


def _refuse_rivals(path: Path, best: Layout, layouts: list[Layout], options: ReadOptions) -> None:
    """A workbook of homes has many tables alike, such as all dwellings and the occupied ones. Size does not tell."""
    subjects: dict[str, Layout] = {}
    for layout in layouts:
        is_rival = _detail(layout, options)[:3] == _detail(best, options)[:3] and not layout.faults.found
        if is_rival and layout.constants == best.constants and layout.sheet.name:
            subjects.setdefault(subject_of(title_lines(layout.outline.titles)), layout)
    if len({layout.sheet.name for layout in subjects.values()}) > 1:
        tables = [f"'{layout.sheet.name}' ({subject or 'no title'})" for subject, layout in subjects.items()]
        what = f"several of its tables may be the {options.kind}: {listing(tables, 12)}"
        offers = tuple(Offer((layout.sheet.name,)) for layout in subjects.values())
        raise InputError(Choice(str(path), what, "Choose with `sheet`.", offers))


def _refuse_variants(path: Path, parts: list[Layout]) -> None:
    """Estimates on one sheet and a projection on the next would pass for the years of one table."""
    variants = {
        layout.contents(column)[0]: layout.sheet.name
        for layout in parts
        for column in layout.columns_of("unknown")
        if fold(layout.heading(column)) in VARIANT_HEADINGS and len(layout.contents(column)) == 1
    }
    if len(variants) > 1:
        what = f"its sheets are of different variants: {listing(list(variants))}"
        offers = tuple(Offer((name,)) for name in variants.values())
        raise InputError(Choice(str(path), what, "Choose with `sheet`.", offers))


def _tables_below(chosen: list[Layout]) -> Iterator[Note]:
    starts = {
        (layout.sheet.where, int(number))
        for layout in chosen
        for number in layout.sheet.row_numbers[: layout.outline.body]
    }
    for layout in chosen:
        first = len(layout.outline.titles)
        if layout.rest and (layout.rest.where, int(layout.rest.row_numbers[first])) not in starts:
            detail = f"{layout.rest.at(first)}: another table starts here, and was not read."
            yield Note("rows_left_out", detail, is_warning=True)


def _every_layout(path: Path, sheets: list[Sheet], options: ReadOptions) -> list[Layout]:
    """If no table can be read, the error raised is that of the largest."""
    layouts: list[Layout] = []
    errors_by_size: dict[int, InputError] = {}
    other_kinds: list[OtherKindError] = []
    waiting = deque(block for sheet in sheets for block in blocks(sheet))
    while waiting:
        block = waiting.popleft()
        try:
            layouts.append(find_layout(block, options))
            waiting.extendleft(filter(None, [layouts[-1].rest]))
        except OtherKindError as error:
            other_kinds.append(error)
        except InputError as error:
            errors_by_size.setdefault(block.cells.size, error)
    if other_kinds and not any(_is_of_kind(layout) for layout in layouts):
        raise _lacks_kind(path, other_kinds, layouts, options)
    if not layouts:
        raise errors_by_size[max(errors_by_size)]
    return layouts


def _is_of_kind(layout: Layout) -> bool:
    has_moves = bool(layout.varying & {"origin", "destination", "side"})
    return layout.states_kind or (has_moves and layout.kind in ("flows", "accounts"))


def _lacks_kind(path: Path, errors: list[OtherKindError], silent: list[Layout], options: ReadOptions) -> InputError:
    """Beside tables of other things, one that does not say what it counts is not taken on trust."""
    offered = list(dict.fromkeys(kind for error in errors for kind in error.offered))
    error = errors[0] if len(errors) == 1 else OtherKindError(str(path), offered, str(options.kind))
    if names := list(dict.fromkeys(repr(layout.sheet.name) for layout in silent if layout.sheet.name)):
        remedy = f"If a sheet that does not say what it counts is of {options.kind}, name it with `sheet`"
        return InputError(replace(error.problems[0], remedy=f"{remedy}: {listing(names)}."))
    return error


def _detail(layout: Layout, options: ReadOptions) -> tuple[bool, bool, bool, int]:
    is_as_asked = options.kind is not None and _is_of_kind(layout)
    has_ages_or_groups = bool(layout.varying & {"age", "ethnicity"})
    size = len(layout.sheet) * len(layout.counts)
    # A nation's households by age are of less use than its zones' totals.
    if layout.kind in KINDS_OF_HOMES:
        return is_as_asked, _names_its_areas(layout), has_ages_or_groups, size
    return is_as_asked, has_ages_or_groups, _names_its_areas(layout), size


def _names_its_areas(layout: Layout) -> bool:
    """A table by occupation or by cause has labels too, and may be the longest."""
    columns = [column for dim in AREA_COLUMNS for column in layout.labels.get(dim, [])]
    roles = {role_of(layout.heading(column)) for column in columns for role_of in (label_role, suggested_role)}
    has_codes = any(AREA_CODE.match(label) for column in columns for label in layout.sample(column))
    return has_codes or bool(roles & set(AREA_COLUMNS)) or layout.matrix_sides is not None


def _is_part_of_table(layout: Layout, best: Layout) -> bool:
    has_same_dimensions = layout.varying == best.varying and layout.constants.keys() == best.constants.keys()
    if (
        not has_same_dimensions
        or (layout.kind, layout.states_kind) != (best.kind, best.states_kind)
        or _is_other_level(layout, best)
    ):
        return False
    if layout.constants != best.constants or layout.outline.is_tidy:
        return True
    return _is_twin(layout, best) or _continues_across(layout, best)


def _continues_across(layout: Layout, best: Layout) -> bool:
    """The same rows again on the same sheet, under later years or older ages."""
    has_other_columns = not any(meaning in best.counts.values() for meaning in layout.counts.values())
    return layout.sheet.where == best.sheet.where and has_other_columns and len(layout.body) > len(best.body) / 2


def _is_twin(layout: Layout, best: Layout) -> bool:
    """A much shorter table of the same things is a summary or another geography."""
    return list(layout.counts.values()) == list(best.counts.values()) and len(layout.sheet) > len(best.sheet) / 2


def _is_other_level(layout: Layout, best: Layout) -> bool:
    """A census download holds one table for regions, districts and so on, each under its own headings."""

    def headings(table: Layout) -> list[str]:
        return [fold(table.heading(table.labels[dim][0])) for dim in AREA_COLUMNS if dim in table.labels]

    return layout.constants == best.constants and "year" not in best.varying and headings(layout) != headings(best)


def _one_edition(layouts: list[Layout]) -> tuple[list[Layout], list[Note]]:
    """Of worksheets that give the same cells, as on two years' boundaries, keep the one named for the latest."""
    kept: list[Layout] = []
    notes = []
    for layout in sorted(layouts, key=lambda layout: max(years_in(layout.sheet.name), default=0), reverse=True):
        if same := next((edition for edition in kept if _is_edition_of(layout, edition)), None):
            detail = (
                f"Sheets '{same.sheet.name}' and '{layout.sheet.name}' give the same table, and the first was read."
                " Choose with `sheet`."
            )
            notes.append(Note("sheets", detail, is_warning=True))
        else:
            kept.append(layout)
    return [layout for layout in layouts if layout in kept], notes


def _is_edition_of(one: Layout, other: Layout) -> bool:
    def first_rows(layout: Layout) -> set[tuple[str, ...]]:
        columns = [layout.labels[dim][0] for dim in sorted(layout.labels)]
        return {tuple(row[column] for column in columns) for row in layout.outline.sample}

    return (
        not one.sheet.is_delimited
        and one.sheet.name != other.sheet.name
        and one.constants == other.constants
        and all(meaning in other.counts.values() for meaning in one.counts.values())
        and 2 * len(first_rows(one) & first_rows(other)) > len(first_rows(one))
    )
