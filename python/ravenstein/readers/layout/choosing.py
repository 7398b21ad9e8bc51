"""Choose which of a file's sheets to read as one table."""

from pathlib import Path

from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.labels import fold, years_in
from ravenstein.readers.layout.columns import find_layout
from ravenstein.readers.layout.outline import blocks
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import AREA_COLUMNS, Note, ReadOptions


def chosen_layouts(path: Path, options: ReadOptions) -> tuple[list[Layout], list[Note]]:
    """The sheets with the most detail. Those that differ by sex or year are parts of one table."""
    layouts: list[Layout] = []
    failures: list[tuple[int, InputError]] = []
    for sheet in open_sheets(path, options.sheet):
        for block in blocks(sheet):
            try:
                layouts.append(find_layout(block, options))
            except InputError as error:
                failures.append((block.cells.size, error))
    if not layouts:
        raise max(failures, key=lambda each: each[0])[1]

    best = max(
        layouts, key=lambda each: (bool(each.varying & {"age", "ethnicity"}), len(each.sheet) * len(each.counts))
    )

    def is_twin(layout: Layout) -> bool:
        return list(layout.counts.values()) == list(best.counts.values()) and 2 * len(layout.sheet) > len(best.sheet)

    chosen = [
        layout
        for layout in layouts
        if (layout.varying, layout.constants.keys(), layout.kind) == (best.varying, best.constants.keys(), best.kind)
        # A much shorter table of the same things is a summary or another geography.
        and (layout.constants != best.constants or layout.outline.is_tidy or is_twin(layout))
        and not _is_other_level(layout, best)
    ]
    chosen, notes = _one_edition(chosen)
    for layout in chosen:
        layout.faults.raise_any()
    others = list(dict.fromkeys(layout.sheet.name for layout in layouts if layout not in chosen))
    names = listing(list(dict.fromkeys(repr(layout.sheet.name) for layout in chosen)))
    if others:
        notes.append(Note("sheets", f"Read {names}. Tables not read: {listing(others)}."))
    return chosen, notes


def _is_other_level(layout: Layout, best: Layout) -> bool:
    """A census download holds one table for regions, districts and so on, each under its own headings."""

    def headings(each: Layout) -> list[str]:
        return [fold(each.heading(each.labels[dim][0])) for dim in AREA_COLUMNS if dim in each.labels]

    return layout.constants == best.constants and "year" not in best.varying and headings(layout) != headings(best)


def _one_edition(layouts: list[Layout]) -> tuple[list[Layout], list[Note]]:
    """Of worksheets that give the same cells, as on two years' boundaries, keep the one named for the latest."""
    kept: list[Layout] = []
    notes = []
    for layout in sorted(layouts, key=lambda each: -max(years_in(each.sheet.name), default=0)):
        if same := next((each for each in kept if _is_edition_of(layout, each)), None):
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
        not one.sheet.separator
        and one.sheet.name != other.sheet.name
        and one.constants == other.constants
        and all(meaning in other.counts.values() for meaning in one.counts.values())
        and 2 * len(first_rows(one) & first_rows(other)) > len(first_rows(one))
    )
