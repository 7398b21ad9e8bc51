"""Names of areas that run over two lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import count_meaning, label_role
from ravenstein.readers.meaning.spellings import is_total, parse_sex
from ravenstein.readers.options import Note

# No name ends in one of these.
UNFINISHED = (" outside", " and", " of", " &", " upon", " the")

# A name as it might be made whole, and the other rows that this takes in.
Joins = list[tuple[str, list[int]]]


def join_wrapped_names(layout: Layout) -> None:
    """Join lines where the other side of the matrix confirms the name, or a line is plainly unfinished."""
    if (sides := layout.matrix_sides) is None:
        return
    down, across = sides
    column = layout.labels[down][0]
    names, lone = _names_and_lone_lines(layout, column)
    joins = {row: ways for row, name in names.items() if (ways := _joins(layout, row, name, lone))}
    joined = {_key(name) for ways in joins.values() for name, _ in ways}
    _join_headings(layout, across, _keys(names.values()), joined)
    areas_across = {_key(meaning[across]): meaning[across] for meaning in layout.counts.values()}
    whole, doubtful = _choose_joins(layout, column, names, joins, areas_across)
    _warn_of_cut_names(layout, names, doubtful, rows_used=whole.keys())
    _rename(layout, column, whole)


def _names_and_lone_lines(layout: Layout, column: int) -> tuple[dict[int, str], dict[int, str]]:
    """By row: the names that have something beside them, and the lines that may be pieces of names."""
    sheet = layout.sheet
    is_lone = (np.count_nonzero(sheet.cells, axis=1) == 1) & (sheet.cells[:, column] != BLANK)
    is_lone[: len(layout.outline.titles)] = False
    names = {row: sheet.text(row, column) for row in range(layout.outline.body, len(sheet)) if not is_lone[row]}
    lone = {row: sheet.text(row, column) for row in np.flatnonzero(is_lone).tolist()}
    return names, {row: text for row, text in lone.items() if not FOOTNOTE.match(text) and count_meaning(text) is None}


def _choose_joins(
    layout: Layout, column: int, names: dict[int, str], joins: dict[int, Joins], areas_across: dict[str, str]
) -> tuple[dict[int, str], dict[int, Joins]]:
    """The whole name for each row that is joined, and the joins that are possible but were not made."""
    without_a_row = areas_across.keys() - _keys(names.values())
    unwrapped = _keys(name for row, name in names.items() if row not in joins)
    whole: dict[int, str] = {}
    doubtful: dict[int, Joins] = {}
    for row, ways in joins.items():
        is_area = _key(names[row]) in areas_across
        confirmed = _confirmed(ways, areas_across, without_a_row)
        # 'East' under 'South' may be a name under a section heading, unless 'East' has a row of its own.
        if is_area and _key(names[row]) not in unwrapped:
            doubtful[row] = confirmed
            continue
        chosen = confirmed if confirmed or is_area else _unfinished(layout, row, column, ways)
        if chosen:
            name, taken = chosen[0]
            whole |= dict.fromkeys([row, *taken], name)
        elif not is_area:
            doubtful[row] = ways
    return whole, doubtful


def _confirmed(ways: Joins, areas_across: dict[str, str], without_a_row: set[str]) -> Joins:
    """The joins that give an area which still lacks its row, spelled as it is across the top."""
    return [(areas_across[_key(name)], taken) for name, taken in ways if _key(name) in without_a_row]


def _warn_of_cut_names(
    layout: Layout, names: dict[int, str], doubtful: dict[int, Joins], rows_used: Iterable[int]
) -> None:
    used = set(rows_used)
    for row, ways in doubtful.items():
        if name := next((name for name, taken in ways if used.isdisjoint(taken)), None):
            detail = (
                f"{layout.sheet.at(row)}: the area was read as '{names[row]}', but a line beside it has no counts. If"
                f" its name is '{name}', write that in one cell."
            )
            layout.notes.append(Note("wrapped_names", detail, is_warning=True))


def _keys(names: Iterable[str]) -> set[str]:
    return set(map(_key, set(names)))


def _key(name: str) -> str:
    """Without spaces, since a line may break inside a word."""
    return fold(name).replace(" ", "")


def _joins(layout: Layout, row: int, name: str, lone: dict[int, str]) -> Joins:
    """Every way to join a name to the lone lines that touch it, longest first."""
    touches_lone_line = row - 1 in lone or row + 1 in lone
    if not (touches_lone_line and _may_be_cut(name)):
        return []
    runs = product(_runs(layout, row, lone, step=1), _runs(layout, row, lone, step=-1))
    ways = sorted((above + below for below, above in runs), key=len, reverse=True)
    return [(" ".join(lone.get(line, name) for line in sorted([row, *taken])), taken) for taken in ways if taken]


def _may_be_cut(name: str) -> bool:
    return bool(name) and not AREA_CODE.match(name) and not is_total(name)


def _runs(layout: Layout, row: int, lone: dict[int, str], step: int) -> Iterator[list[int]]:
    """No line, one and then two in the direction of `step`, for as long as they are lone and no blank comes between."""
    numbers = layout.sheet.row_numbers
    taken: list[int] = []
    yield taken
    for other in (row + step, row + 2 * step):
        if other not in lone or numbers[other] - numbers[row] != other - row:
            return
        taken = [*taken, other]
        yield taken


def _unfinished(layout: Layout, row: int, column: int, found: Joins) -> Joins:
    return [
        (name, taken)
        for name, taken in found
        if all(layout.sheet.text(line, column).endswith(UNFINISHED) for line in sorted([row, *taken])[:-1])
    ]


def _join_headings(layout: Layout, across: str, names: set[str], joined: set[str]) -> None:
    def lines(column: int) -> list[str]:
        cells = [row[column] for row in layout.outline.headings]
        return [cell for cell in cells if _key(cell) and not label_role(cell.rstrip("-> "))]

    # Regions above their districts would begin at the first column, and match section headings by design.
    is_grouped = len(lines(min(layout.counts))) > 1
    for column, meaning in layout.counts.items():
        cells = lines(column)
        if len(cells) < 2 or any(map(AREA_CODE.match, [*cells, meaning[across]])):
            continue
        name = " ".join(cells)
        is_wrapped = not is_grouped or cells[0].endswith(UNFINISHED) or _key(meaning[across]) not in names
        if _key(name) in names or (_key(name) in joined and is_wrapped):
            meaning[across] = name


def _rename(layout: Layout, column: int, names: dict[int, str]) -> None:
    if not names:
        return
    sheet = layout.sheet
    distinct = list(dict.fromkeys(names.values()))
    cells = sheet.cells.copy()
    cells[list(names), column] = [len(sheet.values) + distinct.index(name) for name in names.values()]
    layout.sheet = replace(sheet, cells=cells, values=np.append(sheet.values, np.array(distinct, dtype=object)))


def join_names_beside_sexes(layout: Layout) -> None:
    """Where an area is named once for its rows of persons, males and females, its name may run on down them."""
    if layout.outline.is_tidy or layout.labels.keys() != {"zone", "sex"} or len(layout.labels["zone"]) > 1:
        return
    (column,), sheet = layout.labels["zone"], layout.sheet
    groups = _groups_of_sexes(layout)
    later = [row for group in groups for row in group[1:]]
    is_named_once = all(sheet.cells[group[0], column] != BLANK for group in groups)
    if not (later and is_named_once and np.mean(sheet.cells[later, column] == BLANK) >= 0.5):
        return
    names = {group[0]: _as_one_name([sheet.text(row, column) for row in group]) for group in groups}
    _rename(layout, column, {row: names[group[0]] for group in groups for row in group})


def _groups_of_sexes(layout: Layout) -> list[list[int]]:
    """The rows of each area, if every area has the same sexes in the same order."""
    sheet = layout.sheet
    column = layout.labels["sex"][0]
    rows = layout.outline.body + np.flatnonzero(layout.body[:, column] != BLANK)
    sexes = [parse_sex(sheet.text(row, column)) for row in rows.tolist()]
    size = len(set(sexes))
    if not size or sexes != sexes[:size] * (len(sexes) // size):
        return []
    return [rows[start : start + size].tolist() for start in range(0, len(rows), size)]


def _as_one_name(lines: list[str]) -> str:
    """'Clackmannan-' and 'shire' are one word."""
    return re.sub(r"- (?=[a-z])", "", " ".join(dict.fromkeys(filter(None, lines))))
