"""What the headings above the counts mean, and which of those columns to keep."""

from collections import Counter
from collections.abc import Iterable

from ravenstein.errors import InputError
from ravenstein.readers.labels import TOTAL
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import Meaning, count_meaning, is_count_heading, may_name_an_area
from ravenstein.readers.meaning.spellings import is_total


def read_count_headings(layout: Layout, numeric: list[int], area_row: int | None) -> None:
    """Gather what each row of headings says of each column of numbers, and keep the columns that are counts."""
    meanings: dict[int, Meaning] = {column: {} for column in numeric}
    not_understood: set[int] = set()
    for row, cells in enumerate(layout.outline.headings):
        if row == area_row:
            said = {column: _area_meaning(layout, cells, column) for column in numeric}
        else:
            said = _spanning_meanings(layout, cells, numeric)
        if area_row is None:
            not_understood.update(column for column in numeric if said[column] is None)
        in_row = {column: meaning or {} for column, meaning in said.items()}
        _add_row(meanings, in_row, may_be_title=area_row not in (None, row))
    _keep_counts(layout, meanings, not_understood)


def _area_meaning(layout: Layout, cells: list[str], column: int) -> Meaning | None:
    # 'Total' stands among the names, and has no code.
    heading = cells[column] or next(filter(is_total, layout.heading_cells(column)), "")
    return {"area": heading} if may_name_an_area(heading) else count_meaning(heading)


def _spanning_meanings(layout: Layout, cells: list[str], numeric: list[int]) -> dict[int, Meaning | None]:
    """Among several rows of headings, a heading also covers the blanks to its right."""
    may_span = len(layout.outline.headings) > 1
    meanings, heading = {}, ""
    for column in numeric:
        if cells[column] or not may_span:
            heading = cells[column]
        meanings[column] = count_meaning(heading)
    return meanings


def _add_row(meanings: dict[int, Meaning], in_row: dict[int, Meaning], may_be_title: bool) -> None:
    # A bare 'Total' is the total of whatever its neighbours are.
    usual_dim = _usual_dimension(in_row.values())
    for column, meaning in in_row.items():
        if meaning.pop("total", None) and usual_dim:
            meaning[usual_dim] = TOTAL
        if not (may_be_title and _is_title(meaning, in_row.values())):
            meanings[column] |= meaning


def _usual_dimension(meanings: Iterable[Meaning]) -> str | None:
    dims = Counter(dim for meaning in meanings for dim in meaning if dim not in ("total", "skip"))
    return dims.most_common(1)[0][0] if dims else None


def _is_title(meaning: Meaning, whole_row: Iterable[Meaning]) -> bool:
    """One phrase over all of a matrix's areas is a title, though it may read as a rate or an ethnic group."""
    return ("skip" in meaning or "ethnicity" in meaning) and len(set(map(str, whole_row))) == 1


def _keep_counts(layout: Layout, meanings: dict[int, Meaning], not_understood: set[int]) -> None:
    usable = {column: meaning for column, meaning in meanings.items() if "skip" not in meaning}
    components = [column for column, meaning in usable.items() if "component" in meaning]
    if len(meanings) == 1:
        layout.counts = _only_column(meanings)
    elif (named := _column_named_count(layout, usable)) is not None:
        layout.counts = {named: {}}
    elif components:
        layout.counts = {column: usable[column] for column in components if column not in not_understood}
    else:
        _require_same_dimensions(layout, usable)
        layout.counts = usable
    _record_unused(layout, meanings, has_components=bool(components))
    if not layout.counts:
        remedy = "Head the counts `count`, or name their column with `columns`."
        raise InputError.at(layout.sheet.where, "it has no column of counts", remedy)


def _only_column(meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    """The only column of numbers holds the counts, whatever its heading, and is the total of nothing else."""
    ((column, meaning),) = meanings.items()
    return {column: {key: label for key, label in meaning.items() if key != "skip" and label != TOTAL}}


def _column_named_count(layout: Layout, usable: dict[int, Meaning]) -> int | None:
    """A tidy table's one column with a heading such as `count`, unless others divide the counts by age or sex."""
    if not layout.outline.is_tidy:
        return None
    # 'Persons' names the counts, and also reads as a sex.
    named = [
        column
        for column, meaning in usable.items()
        if is_count_heading(layout.heading(column)) and meaning.keys() <= {"sex"}
    ]
    is_divided = any(meaning.keys() & {"sex", "age"} for column, meaning in usable.items() if column not in named)
    return named[0] if len(named) == 1 and not is_divided else None


def _require_same_dimensions(layout: Layout, usable: dict[int, Meaning]) -> None:
    """Every column must give the dimensions that most do. A total is a total over any that it leaves out."""
    dimension_sets = Counter(frozenset(meaning) for meaning in usable.values() if meaning)
    usual = dimension_sets.most_common(1)[0][0] if dimension_sets else frozenset()
    for column, meaning in usable.items():
        missing = usual - meaning.keys()
        if TOTAL in meaning.values():
            meaning |= dict.fromkeys(missing, TOTAL)
        elif missing or not meaning:
            what = f"the column headed '{layout.heading(column)}' holds numbers, but it is not clear of what"
            remedy = "Head the counts `count`, or say which column is which with `columns` on the source."
            layout.faults.add(layout.sheet.at(layout.outline.body - 1), what, remedy)


def _record_unused(layout: Layout, numeric: Iterable[int], has_components: bool) -> None:
    if layout.outline.is_tidy and not has_components:
        unused = [column for column in numeric if column not in layout.counts]
        layout.unused += [layout.heading(column) or f"column {column + 1}" for column in unused]
