"""Find the row of headings that names areas, and tell origins from destinations."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import Meaning, count_meaning, label_role, names_parts, partial_meaning
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.meaning.titles import title_meaning
from ravenstein.readers.meaning.units import says_rates
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions

OPPOSITE = {"origin": "destination", "destination": "origin"}
_ROWS_ARE = re.compile(r"\brows? (?:are |is |show |give )?(?:the )?(origin|destination)")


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
        if row is None or _may_be_matrix(layout, numeric, options):
            return row
        is_of_one_area = "zone" in title_meaning(layout.outline.titles, "", is_tidy=False)
        is_of_parts = any(names_parts(text) and not says_rates(text) for text in map(layout.heading, numeric))
        return None if layout.has_area_column or is_of_one_area or is_of_parts else row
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
    best = None
    most_shared = 0
    for dim, column in area_columns:
        down = set(map(fold, layout.sample(column))) - {""}
        # Rows may repeat each area for every age and sex, so a sample shows few of them.
        enough = min(0.3 * min(len(numeric), len(layout.outline.sample)), 0.5 * len(down))
        for row, cells in enumerate(layout.outline.headings):
            across = [name for _, name in split_headings(cells, numeric).values()]
            shared = len(down.intersection(map(fold, across)))
            to_beat = enough if best is None else most_shared
            if shared > to_beat and not _are_ages(across, down):
                best = _Match(dim, column, row)
                most_shared = shared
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
