"""Tell origins from destinations."""

import re
from collections.abc import Iterable

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import label_role
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions

OPPOSITE = {"origin": "destination", "destination": "origin"}
_ROWS_ARE = re.compile(r"\brows? (?:are |is |show |give )?(?:the )?(origin|destination)")


def orient(layout: Layout, options: ReadOptions, has_area_row: bool) -> None:
    """Settle which areas are origins and which destinations."""
    areas = [dim for dim in AREA_COLUMNS if dim in layout.labels]
    if has_area_row:
        _orient_areas_across(layout, options, areas)
    elif "zone" in areas and len(areas) == 2 and layout.kind in (None, "flows", "accounts"):
        _give_zones_a_side(layout, stated_side=areas[0])
    elif areas == ["zone"] and len(across := layout.varying & OPPOSITE.keys()) == 1:
        layout.labels[OPPOSITE[across.pop()]] = layout.labels.pop("zone")
    elif len(areas) == 3:
        layout.unused += [layout.heading(column) for column in layout.labels.pop("zone")]


def _orient_areas_across(layout: Layout, options: ReadOptions, areas: list[str]) -> None:
    """With areas down the side too, the table is a matrix. Otherwise those across are plain zones."""
    if not all("area" in meaning for meaning in layout.counts.values()):
        where = layout.sheet.at(layout.outline.body - 1)
        raise InputError.at(where, "a column of counts has no area above it", "Give every column its heading.")
    across = "zone"
    if areas:
        down = options.rows or _stated_rows(layout, areas)
        columns = [column for dim in areas for column in layout.labels.pop(dim)]
        layout.labels[down] = _most_alike_first(layout, columns)
        _prefer_codes(layout, layout.labels[down])
        across = OPPOSITE[down]
    for meaning in layout.counts.values():
        meaning[across] = meaning.pop("area")


def _give_zones_a_side(layout: Layout, stated_side: str) -> None:
    """Beside origins, a column of zones holds either their names or the destinations, and the reverse."""
    columns = layout.labels.pop("zone")
    are_its_names = all(fold(layout.heading(column)) in ("name", "code", "") for column in columns)
    side = stated_side if are_its_names else OPPOSITE[stated_side]
    layout.labels.setdefault(side, []).extend(columns)


def _most_alike_first(layout: Layout, columns: list[int]) -> list[int]:
    """By the labels that a column shares with the areas across, then by how many it has."""
    across = {fold(meaning["area"]) for meaning in layout.counts.values()}
    down = {column: set(map(fold, layout.sample(column))) for column in columns}
    return sorted(columns, key=lambda column: (len(across & down[column]), len(down[column])), reverse=True)


def _prefer_codes(layout: Layout, columns: list[int]) -> None:
    """Label a matrix by code on both sides, where its rows give one for every name across."""
    coded = _column_of_codes(layout, columns)
    if coded is None or coded == columns[0]:
        return
    code_of = _codes_by_name(layout, columns[0], coded)
    across = [meaning for meaning in layout.counts.values() if not is_total(meaning["area"])]
    if all(fold(meaning["area"]) in code_of for meaning in across):
        for meaning in across:
            meaning["area"] = code_of[fold(meaning["area"])]
        columns.sort(key=lambda column: column != coded)


def _column_of_codes(layout: Layout, columns: list[int]) -> int | None:
    return next((column for column in columns if any(map(AREA_CODE.fullmatch, layout.sample(column)))), None)


def _codes_by_name(layout: Layout, name_column: int, code_column: int) -> dict[str, str]:
    sheet = layout.sheet
    pairs = sheet.values[sheet.cells[layout.outline.body :, [name_column, code_column]]]
    return {fold(as_text(name)): as_text(code) for name, code in pairs if code}


def _stated_rows(layout: Layout, areas: list[str]) -> str:
    """What a matrix says that its rows are. Saying nothing is a fault, as is saying both."""
    corner, over_counts = _split_headings(layout)
    said = {dim for dim in areas if dim in OPPOSITE}
    said |= {OPPOSITE[side] for side in _sides_across(corner, over_counts)}
    # 'Origin \ Destination'
    said |= _sides_named(cell.partition("\\")[0] for cell in corner if "\\" in cell)
    for cells in layout.outline.titles:
        said.update(_ROWS_ARE.findall(fold(" ".join(cells))))
    if len(said) != 1:
        remedy = "Set `rows: origin` or `rows: destination` on the source, or pass --rows."
        what = "the matrix does not say whether its rows are origins or destinations"
        layout.faults.add(layout.sheet.where, what, remedy)
    return "destination" if "destination" in said else "origin"


def _split_headings(layout: Layout) -> tuple[list[str], list[str]]:
    """The headings over the labels, and those to their right."""
    first_count = 1 + max(column for columns in layout.labels.values() for column in columns)
    rows = layout.outline.headings
    corner = [cell for cells in rows for cell in cells[:first_count] if cell]
    return corner, [cell for cells in rows for cell in cells[first_count:]]


def _sides_across(corner: list[str], over_counts: list[str]) -> set[str]:
    pointing_across = [cell.rstrip("-> ") for cell in corner if cell.endswith(">")]
    return _sides_named(cell for cell in [*over_counts, *pointing_across] if not is_total(cell))


def _sides_named(headings: Iterable[str]) -> set[str]:
    return {role for role in map(label_role, headings) if role in OPPOSITE}
