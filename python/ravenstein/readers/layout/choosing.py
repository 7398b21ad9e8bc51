"""Choose which of a file's sheets to read as one table."""

from pathlib import Path

from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.columns import find_layout
from ravenstein.readers.layout.outline import blocks
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.years import years_in
from ravenstein.readers.options import AREA_COLUMNS, Note, ReadOptions


def chosen_layouts(path: Path, options: ReadOptions) -> tuple[list[Layout], list[Note]]:
    """The sheets with the most detail. Those that differ by sex or year are parts of one table."""
    layouts = _every_layout(path, options)
    best = max(layouts, key=_detail)
    chosen, notes = _one_edition([layout for layout in layouts if _is_part_of_table(layout, best)])
    for layout in chosen:
        layout.faults.raise_any()
    if others := list(dict.fromkeys(layout.sheet.name for layout in layouts if layout not in chosen)):
        names = listing(list(dict.fromkeys(repr(layout.sheet.name) for layout in chosen)))
        notes.append(Note("sheets", f"Read {names}. Tables not read: {listing(others)}."))
    return chosen, notes


def _every_layout(path: Path, options: ReadOptions) -> list[Layout]:
    """If no table can be read, the error raised is that of the largest."""
    layouts: list[Layout] = []
    errors_by_size: dict[int, InputError] = {}
    for sheet in open_sheets(path, options.sheet):
        for block in blocks(sheet):
            try:
                layouts.append(find_layout(block, options))
            except InputError as error:
                errors_by_size.setdefault(block.cells.size, error)
    if not layouts:
        raise errors_by_size[max(errors_by_size)]
    return layouts


def _detail(layout: Layout) -> tuple[bool, int]:
    has_ages_or_groups = bool(layout.varying & {"age", "ethnicity"})
    return has_ages_or_groups, len(layout.sheet) * len(layout.counts)


def _is_part_of_table(layout: Layout, best: Layout) -> bool:
    has_same_dimensions = layout.varying == best.varying and layout.constants.keys() == best.constants.keys()
    if not has_same_dimensions or layout.kind != best.kind or _is_other_level(layout, best):
        return False
    return layout.constants != best.constants or layout.outline.is_tidy or _is_twin(layout, best)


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
