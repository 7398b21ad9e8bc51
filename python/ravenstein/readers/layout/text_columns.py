"""Columns beside the counts that are not mostly numbers: damaged counts, or notes."""

import re

from ravenstein.errors import listing
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE
from ravenstein.readers.meaning.headings import count_meaning, label_role
from ravenstein.readers.meaning.years import without_years
from ravenstein.readers.options import AREA_COLUMNS, Note


def damaged_counts(layout: Layout, numeric: list[int], others: list[int]) -> list[int]:
    """Those of `others` that are headed as counts are. Reading them as counts names each faulty cell."""
    first_label = min(map(min, layout.labels.values()), default=0)
    candidates = [column for column in others if column != first_label and layout.heading(column)]
    if not candidates:
        return []
    areas = _areas_down(layout, numeric, first_label)
    return [
        column
        for column in candidates
        if _is_headed_by_area(layout, column, numeric, areas)
        or (_is_headed_alike(layout, column, numeric) and layout.contents(column))
    ]


def _areas_down(layout: Layout, numeric: list[int], first_label: int) -> set[str]:
    """The areas that label the rows. A column of text amid the counts is not trusted for them."""
    amid_counts = range(numeric[0] + 1, numeric[-1])
    columns = [column for dim in AREA_COLUMNS for column in layout.labels.get(dim, [])]
    trusted = [column for column in columns if column == first_label or column not in amid_counts]
    return {fold(text) for column in trusted for text in layout.contents(column)}


def leave_out(layout: Layout, numeric: list[int], columns: list[int]) -> None:
    """Record the columns that are not read, with a warning for any that may have been counts."""
    doubtful, unheaded = [], 0
    for column in columns:
        heading, contents = layout.heading(column), layout.contents(column)
        if _has_figures(heading, contents) or _is_headed_alike(layout, column, numeric):
            doubtful.append(heading or f"one that holds '{contents[0]}'")
        elif contents and heading:
            layout.unused.append(heading)
        elif contents:
            unheaded += 1
    if unheaded:
        layout.unused.append(f"{unheaded} of text without a heading")
    if doubtful:
        detail = (
            f"Columns not used, being empty or mostly text: {listing(doubtful)}. If they are counts, write a number in"
            " every row."
        )
        layout.notes.append(Note("columns_left_out", detail, is_warning=True))


def _has_figures(heading: str, contents: list[str]) -> bool:
    return any(text[0].isdigit() for text in contents) and label_role(heading) not in ("ignore", "flag")


def _is_headed_by_area(layout: Layout, column: int, numeric: list[int], areas: set[str]) -> bool:
    return any(
        fold(cells[column]) in areas - {""}
        and label_role(cells[column]) is None
        and (column > numeric[0] or any(fold(cells[counted]) in areas for counted in numeric))
        for cells in layout.outline.headings
    )


def _is_headed_alike(layout: Layout, column: int, numeric: list[int]) -> bool:
    """Whether its lowest heading is of a piece with those over the counts: another age, say, or another code."""
    cells = next((cells for cells in reversed(layout.outline.headings) if cells[column]), None)
    if cells is None or label_role(without_years(cells[column])):
        return False
    form = _form(cells[column])
    return form == {"total"} or (bool(form) and any(_form(cells[counted]) == form for counted in numeric))


def _form(heading: str) -> set[str]:
    if AREA_CODE.match(heading.upper()):
        return {"code"}
    if meaning := count_meaning(heading):
        return set() if "skip" in meaning else set(meaning)
    return {re.sub(r"\d+", "0", fold(heading))} if re.search(r"\d", heading) else set()
