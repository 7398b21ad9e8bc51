"""Names of a matrix's areas that run over two lines."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ravenstein.readers.labels import fold, is_total
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, GSS_CODE, Layout
from ravenstein.readers.meaning.headings import count_meaning, label_role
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
    sheet, column = layout.sheet, layout.labels[down][0]
    is_lone = (np.count_nonzero(sheet.cells, axis=1) == 1) & (sheet.cells[:, column] != 0)
    is_lone[: len(layout.outline.titles)] = False
    names = {row: sheet.text(row, column) for row in range(layout.outline.body, len(sheet)) if not is_lone[row]}
    lone = {
        row: text
        for row in np.flatnonzero(is_lone).tolist()
        if not (FOOTNOTE.match(text := sheet.text(row, column)) or count_meaning(text) is not None)
    }
    joins = {
        row: found
        for row, name in names.items()
        if (row - 1 in lone or row + 1 in lone) and name and not GSS_CODE.match(name) and not is_total(name)
        if (found := _joins(layout, row, name, lone))
    }
    every = set(map(_key, set(names.values())))
    _join_headings(layout, across, every, {_key(name) for found in joins.values() for name, _ in found})
    areas = {_key(meaning[across]): meaning[across] for meaning in layout.counts.values()}
    unwrapped = set(map(_key, {name for row, name in names.items() if row not in joins}))

    whole: dict[int, str] = {}
    doubtful = []
    for row, found in joins.items():
        # 'East' under 'South' may be a name under a section heading, unless 'East' has a row of its own.
        is_area = _key(names[row]) in areas
        confirmed = [(areas[_key(name)], taken) for name, taken in found if _key(name) in areas.keys() - every]
        if is_area and _key(names[row]) not in unwrapped:
            doubtful += [(row, confirmed)] if confirmed else []
        elif chosen := confirmed or ([] if is_area else _unfinished(layout, row, column, found)):
            whole |= dict.fromkeys([row, *chosen[0][1]], chosen[0][0])
        elif not is_area:
            doubtful.append((row, found))
    for row, found in doubtful:
        if name := next((name for name, taken in found if whole.keys().isdisjoint(taken)), None):
            detail = (
                f"{sheet.at(row)}: the area was read as '{names[row]}', but a line beside it has no counts. If its name"
                f" is '{name}', write that in one cell."
            )
            layout.notes.append(Note("wrapped_names", detail, is_warning=True))
    _rename(layout, column, whole)


def _key(name: str) -> str:
    """Without spaces, since a line may break inside a word."""
    return fold(name).replace(" ", "")


def _joins(layout: Layout, row: int, name: str, lone: dict[int, str]) -> Joins:
    """Every way to join a name to the lone lines that touch it, longest first."""
    numbers = layout.sheet.row_numbers

    def runs(step: int) -> Iterator[list[int]]:
        taken: list[int] = []
        yield taken
        for other in (row + step, row + 2 * step):
            if other not in lone or numbers[other] - numbers[row] != other - row:
                return
            yield (taken := [*taken, other])

    ways = sorted(([*above, *below] for below in runs(1) for above in runs(-1)), key=len, reverse=True)
    return [(" ".join(lone.get(each, name) for each in sorted([row, *taken])), taken) for taken in ways if taken]


def _unfinished(layout: Layout, row: int, column: int, found: Joins) -> Joins:
    return [
        (name, taken)
        for name, taken in found
        if all(layout.sheet.text(each, column).endswith(UNFINISHED) for each in sorted([row, *taken])[:-1])
    ]


def _join_headings(layout: Layout, across: str, names: set[str], joined: set[str]) -> None:
    def lines(column: int) -> list[str]:
        cells = [row[column] for row in layout.outline.headings]
        return [cell for cell in cells if _key(cell) and not label_role(cell.rstrip("-> "))]

    # Regions above their districts would begin at the first column, and match section headings by design.
    is_grouped = len(lines(min(layout.counts))) > 1
    for column, meaning in layout.counts.items():
        cells = lines(column)
        if len(cells) < 2 or any(map(GSS_CODE.match, [*cells, meaning[across]])):
            continue
        name = " ".join(cells)
        is_wrapped = not is_grouped or cells[0].endswith(UNFINISHED) or _key(meaning[across]) not in names
        if _key(name) in names or (_key(name) in joined and is_wrapped):
            meaning[across] = name


def _rename(layout: Layout, column: int, names: dict[int, str]) -> None:
    if not names:
        return
    sheet, distinct = layout.sheet, list(dict.fromkeys(names.values()))
    cells = sheet.cells.copy()
    cells[list(names), column] = [len(sheet.values) + distinct.index(name) for name in names.values()]
    layout.sheet = replace(sheet, cells=cells, values=np.append(sheet.values, np.array(distinct, dtype=object)))
