"""Find the areas across the top of a table, and tell origins from destinations."""

import re

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import fold, is_total
from ravenstein.readers.layout.sheet_layout import GSS_CODE, Layout
from ravenstein.readers.meaning.headings import count_meaning, label_role
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions

OPPOSITE = {"origin": "destination", "destination": "origin"}


def row_of_areas(layout: Layout, numeric: list[int]) -> int | None:
    """The row of headings that names areas, if any. In a matrix it repeats a column of row labels."""
    rows = layout.outline.headings
    best, found = 0.3 * min(len(numeric), len(layout.outline.sample)), None
    for dim in AREA_COLUMNS:
        for column in list(layout.labels.get(dim, [])):
            down = {fold(cell) for cell in layout.sample(column)}
            # Rows may repeat each area for every age and sex, so a sample shows few of them.
            enough = min(best, 0.5 * len(down)) if found is None else best
            for row, cells in enumerate(rows):
                shared = len(down & {fold(cells[each]) for each in numeric})
                is_other_dimension = (
                    any(label_role(cell) in ("age", "year") for each in rows for cell in each[numeric[0] :])
                    if numeric
                    else False
                )
                if shared > enough and not is_other_dimension and not _are_ages(layout, cells, numeric, down):
                    best, enough, found = shared, shared, (dim, column, row)
    if found is not None:
        dim, column, row = found
        layout.labels[dim].sort(key=lambda each: each != column)
        return row
    unknown = [sum(bool(cells[each]) and count_meaning(cells[each]) is None for each in numeric) for cells in rows]
    has_area = bool(layout.labels.keys() & set(AREA_COLUMNS))
    candidates = [
        row for row, count in enumerate(unknown) if count > 0.6 * len(numeric) and (len(numeric) > 1 or not has_area)
    ]
    is_pair = layout.labels.keys() >= {"origin", "destination"}
    return candidates[-1] if candidates and not is_pair else None


def _are_ages(layout: Layout, cells: list[str], numeric: list[int], down: set[str]) -> bool:
    """Ages 0, 1, 2 across can coincide with zones 1, 2, 3 down."""
    return ("0" in (cells[each] for each in numeric) and "0" not in down) or layout.labels.keys() >= {
        "origin",
        "destination",
    }


def orient(layout: Layout, options: ReadOptions, has_area_row: bool) -> None:
    """Settle which areas are origins and which destinations."""
    areas = [dim for dim in AREA_COLUMNS if dim in layout.labels]
    if has_area_row:
        if not all("area" in meaning for meaning in layout.counts.values()):
            where = layout.sheet.at(layout.outline.body - 1)
            raise InputError.at(where, "a column of counts has no area above it", "Give every column its heading.")
        across = "zone"
        if areas:
            down = options.rows or _stated_rows(layout, areas)
            columns = [column for dim in areas for column in layout.labels.pop(dim)]
            across_labels = {fold(meaning["area"]) for meaning in layout.counts.values()}
            labels = {column: set(map(fold, layout.sample(column))) for column in columns}
            layout.labels[down] = sorted(
                columns, key=lambda each: (-len(across_labels & labels[each]), -len(labels[each]))
            )
            _prefer_codes(layout, layout.labels[down])
            across = OPPOSITE[down]
        for meaning in layout.counts.values():
            meaning[across] = meaning.pop("area")
    elif "zone" in areas and len(areas) == 2 and layout.kind in (None, "flows", "accounts"):
        side = areas[0]
        is_its_name = all(fold(layout.heading(column)) in ("name", "code", "") for column in layout.labels["zone"])
        layout.labels.setdefault(side if is_its_name else OPPOSITE[side], []).extend(layout.labels.pop("zone"))
    elif len(areas) == 3:
        layout.unused += [layout.heading(column) for column in layout.labels.pop("zone")]


def _prefer_codes(layout: Layout, columns: list[int]) -> None:
    """Label a matrix by code on both sides, where its rows give one for every name across."""
    coded = next((each for each in columns if any(GSS_CODE.fullmatch(cell) for cell in layout.sample(each))), None)
    if coded is None or coded == columns[0]:
        return
    sheet = layout.sheet
    pairs = sheet.values[sheet.cells[layout.outline.body :, [columns[0], coded]]]
    code_of = {fold(as_text(name)): as_text(code) for name, code in pairs if code}
    across = [meaning for meaning in layout.counts.values() if not is_total(meaning["area"])]
    if all(fold(meaning["area"]) in code_of for meaning in across):
        for meaning in across:
            meaning["area"] = code_of[fold(meaning["area"])]
        columns.sort(key=lambda each: each != coded)


def _stated_rows(layout: Layout, areas: list[str]) -> str:
    first_count = 1 + max(column for columns in layout.labels.values() for column in columns)
    corner = [cell for cells in layout.outline.headings for cell in cells[:first_count] if cell]
    said = {dim for dim in areas if dim in OPPOSITE}
    above = [cell for cells in layout.outline.headings for cell in cells[first_count:]]
    above += [cell.rstrip("-> ") for cell in corner if cell.endswith(">")]
    said |= {
        OPPOSITE[role] for role in map(label_role, filter(lambda cell: not is_total(cell), above)) if role in OPPOSITE
    }
    for cell in corner:
        if "\\" in cell:
            said |= {role for role in [label_role(cell.partition("\\")[0])] if role in OPPOSITE}
    for cells in layout.outline.titles:
        said |= set(
            re.findall(r"\brows? (?:are |is |show |give )?(?:the )?(origin|destination)", fold(" ".join(cells)))
        )
    if len(said) != 1:
        remedy = "Set `rows: origin` or `rows: destination` on the source, or pass --rows."
        layout.faults.add(
            layout.sheet.where, "the matrix does not say whether its rows are origins or destinations", remedy
        )
    return min(said, default="origin")
