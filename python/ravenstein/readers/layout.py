"""Decide what each column holds: labels of some dimension, or counts with a meaning."""

import re
from collections import Counter
from dataclasses import dataclass, field

from ravenstein.errors import InputError, Problems, listing, suggestion
from ravenstein.readers.headings import (
    Meaning,
    count_meaning,
    is_code_heading,
    is_count_heading,
    label_role,
)
from ravenstein.readers.labels import TOTAL, fold, is_total
from ravenstein.readers.numbers import looks_numeric
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, Note, ReadOptions
from ravenstein.readers.outline import Outline, find_outline
from ravenstein.readers.sheet import Sheet, as_text
from ravenstein.readers.titles import is_in_thousands, title_meaning

OPPOSITE = {"origin": "destination", "destination": "origin"}
GSS_CODE = re.compile(r"[EWSNKJ]\d{8}")


@dataclass(eq=False)
class Layout:
    """How to read one sheet. Each dimension comes from `labels`, `counts` or `constants`."""

    sheet: Sheet
    outline: Outline
    # For each dimension its columns, best first: later ones give an area's name or fill a blank.
    labels: dict[str, list[int]] = field(default_factory=dict)
    counts: dict[int, Meaning] = field(default_factory=dict)
    constants: Meaning = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    kind: str | None = None
    unit: int = 1
    # Raised only if this sheet is the one to read, so that a fault never sends us to a lesser sheet.
    faults: Problems = field(default_factory=Problems)

    def heading(self, column: int) -> str:
        return " ".join(row[column] for row in self.outline.headings if row[column])

    def sample(self, column: int) -> list[str]:
        return [row[column] for row in self.outline.sample if row[column] and sum(map(bool, row)) > 1]

    @property
    def varying(self) -> set[str]:
        return set(self.labels) | {dim for meaning in self.counts.values() for dim in meaning}


def find_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    layout = Layout(sheet, find_outline(sheet, options))
    numeric = _sort_columns(layout, options)
    area_row = None if layout.outline.is_tidy else _row_of_areas(layout, numeric)
    _read_count_headings(layout, numeric, area_row)
    titles = title_meaning(layout.outline.titles, sheet.name if not sheet.separator else "", layout.outline.is_tidy)
    _choose_kind(layout, options, titles.pop("component", None))
    layout.constants = {dim: label for dim, label in titles.items() if dim not in layout.varying}
    _orient(layout, options, area_row is not None)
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
    for dim, columns in layout.labels.items():
        _rank(layout, dim, columns)
    return numeric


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


def _row_of_areas(layout: Layout, numeric: list[int]) -> int | None:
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


def _read_count_headings(layout: Layout, numeric: list[int], area_row: int | None) -> None:
    meanings: dict[int, Meaning] = {column: {} for column in numeric}
    unknown: dict[int, str] = {}
    for row, cells in enumerate(layout.outline.headings):
        spanning, in_row = "", {}
        for column in numeric:
            spanning = cells[column] or (spanning if len(layout.outline.headings) > 1 and row != area_row else "")
            if row == area_row and not spanning:
                # 'Total' stands among the names, and has no code.
                spanning = next((each[column] for each in layout.outline.headings if is_total(each[column])), "")
            meaning = count_meaning(spanning)
            if row == area_row and spanning and fold(spanning) not in ("stayers", "non movers", "net"):
                meaning = {"area": spanning}
            if meaning is None and area_row is None:
                unknown[column] = spanning
            in_row[column] = meaning or {}
        # A bare 'Total' is the total of whatever its neighbours are.
        usual = Counter(dim for meaning in in_row.values() for dim in meaning if dim not in ("total", "skip"))
        for column, meaning in in_row.items():
            if meaning.pop("total", None) and usual:
                meaning[usual.most_common(1)[0][0]] = TOTAL
            is_title = (
                row != area_row
                and area_row is not None
                and meaning.keys() & {"skip", "ethnicity"}
                and len(set(map(str, in_row.values()))) == 1
            )
            meanings[column] |= {} if is_title else meaning
    _keep_counts(layout, meanings, unknown)


def _keep_counts(layout: Layout, meanings: dict[int, Meaning], unknown: dict[int, str]) -> None:
    usable = {column: meaning for column, meaning in meanings.items() if "skip" not in meaning}
    named = [
        column for column in usable if is_count_heading(layout.heading(column)) and not usable[column].keys() - {"sex"}
    ]
    has_components = any("component" in meaning for meaning in usable.values())
    if len(meanings) == 1:
        layout.counts = {
            column: {key: value for key, value in meaning.items() if key != "skip" and value != TOTAL}
            for column, meaning in meanings.items()
        }
    elif (
        layout.outline.is_tidy
        and len(named) == 1
        and not any(usable[each].keys() & {"sex", "age"} for each in usable if each not in named)
    ):
        layout.counts = {named[0]: {}}
    elif has_components:
        layout.counts = {
            column: meaning for column, meaning in usable.items() if "component" in meaning and column not in unknown
        }
    else:
        dims = Counter(frozenset(meaning) for meaning in usable.values() if meaning).most_common(1)
        for column, meaning in usable.items():
            missing = dims[0][0] - meaning.keys() if dims else {"count"}
            if missing and meaning and TOTAL in meaning.values():
                meaning |= dict.fromkeys(missing, TOTAL)
            elif missing:
                what = f"the column headed '{layout.heading(column)}' holds numbers, but it is not clear of what"
                remedy = "Head the counts `count`, or say which column is which with `columns` on the source."
                layout.faults.add(layout.sheet.at(layout.outline.body - 1), what, remedy)
        layout.counts = usable
    if layout.outline.is_tidy and not has_components:
        layout.unused += [
            layout.heading(column) or f"column {column + 1}" for column in meanings if column not in layout.counts
        ]
    if not layout.counts:
        raise InputError.at(
            layout.sheet.where,
            "it has no column of counts",
            "Head the counts `count`, or name their column with `columns`.",
        )


def _choose_kind(layout: Layout, options: ReadOptions, titled: str | None) -> None:
    """Keep the columns of the kind asked for. In-moves and out-moves are both flows."""
    kinds = {column: meaning.get("component", titled) for column, meaning in layout.counts.items()}
    kinds = {column: "flows" if kind in ("in", "out") else kind for column, kind in kinds.items()}
    offered = [kind for kind in dict.fromkeys(kinds.values()) if kind]
    layout.kind = options.kind or next(iter(offered), None)
    if offered and layout.kind not in offered and not (layout.outline.is_tidy and len(kinds) == 1):
        raise InputError.at(
            layout.sheet.where, f"it holds {listing(offered)}, not {layout.kind}", "Correct the `kind`."
        )
    if len(offered) > 1:
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if kinds[column] == layout.kind}
        if options.kind is None:
            layout.notes.append(
                Note("kind", f"Read as {layout.kind}. With --kind it also gives {listing(offered[1:])}.")
            )
    years = {meaning["year"] for meaning in layout.counts.values() if "year" in meaning}
    for meaning in layout.counts.values():
        if (side := meaning.pop("component", None)) in ("in", "out"):
            meaning["side"] = "destination" if side == "in" else "origin"
    if years:
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if "year" in meaning}


def _orient(layout: Layout, options: ReadOptions, has_area_row: bool) -> None:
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
