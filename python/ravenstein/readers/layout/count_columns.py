"""What the headings above the counts mean, and which of those columns to keep."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.dividers import choice_among, took_total, whole_among
from ravenstein.readers.layout.figures import NOT_COUNTS, figures_of, sum_among
from ravenstein.readers.layout.orientation import split_headings
from ravenstein.readers.layout.row_labels import ACROSS, same_label
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import without_footnote_marks
from ravenstein.readers.meaning.headings import (
    Meaning,
    count_meaning,
    is_count_heading,
    label_role,
    may_name_an_area,
    partial_meaning,
)
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.meaning.titles import is_of_net_changes, kind_in_title
from ravenstein.readers.meaning.units import says_rates
from ravenstein.readers.options import Note, ReadOptions

# For each column of numbers, the heading over it in one row.
Spanned = dict[int, str]
# So many rows are enough to show that a column is a total. Every row is checked later.
_ROWS_ADDED = 200


def read_count_headings(
    layout: Layout, numeric: list[int], area_row: int | None, options: ReadOptions | None = None
) -> None:
    """Gather what each row of headings says of each column of numbers, and keep the columns that are counts."""
    options = options or ReadOptions()
    meanings: dict[int, Meaning] = {column: {} for column in numeric}
    not_understood: set[int] = set()
    rows = [_spanned(layout, cells, numeric) for cells in layout.outline.headings]
    others: list[Spanned] = []
    for row, headings in enumerate(rows):
        if layout.is_net_change and is_of_net_changes([" ".join(set(headings.values()))]):
            continue
        said = {column: count_meaning(heading) for column, heading in headings.items()}
        if row == area_row:
            said = _area_meanings(layout, row, numeric)
        elif not layout.outline.is_tidy and is_of_other_things(headings):
            said = {column: split_other(heading)[0] for column, heading in headings.items()}
            others.append(_other_labels(headings))
        if area_row is None:
            not_understood.update(column for column in numeric if said[column] is None)
        in_row = {column: meaning or {} for column, meaning in said.items()}
        _add_row(meanings, in_row, may_be_title=area_row not in (None, row))
    if area_row is not None:
        _skip_beside_matrix(rows, meanings)
    keep_wanted_columns(layout, rows, meanings, options)
    for labels in others:
        settle_other_headings(layout, labels, meanings, options)
    _keep_counts(layout, _with_scales_apart(layout, meanings), not_understood, options)


def _spanned(layout: Layout, cells: list[str], numeric: list[int]) -> Spanned:
    """Among several rows of headings, a heading also covers the blanks to its right."""
    may_span = len(layout.outline.headings) > 1
    headings = {}
    heading = ""
    for column in numeric:
        if cells[column] or not may_span:
            heading = cells[column]
        headings[column] = heading
    return headings


def _area_meanings(layout: Layout, row: int, numeric: list[int]) -> dict[int, Meaning | None]:
    """An area covers the blanks to its right only where a lower heading tells those columns apart."""
    lower = layout.outline.headings[row + 1 :]
    meanings: dict[int, Meaning | None] = {}
    last: tuple[Meaning, str] = {}, ""
    cells = layout.outline.headings[row]
    if lower and label_role(cells[0]) == "zone":
        cells = _without_footnotes(cells)
    for column, (said, name) in split_headings(cells, numeric).items():
        # 'Total' stands among the names, and has no code.
        total = next(filter(is_total, layout.heading_cells(column)), "")
        is_spanned = any(below[column] and count_meaning(below[column]) is not None for below in lower)
        if name or not (is_spanned and last[1] and _is_under_a_span(lower, column)):
            last = said, name or total
        meanings[column] = last[0] | {"area": last[1]} if may_name_an_area(last[1]) else count_meaning(last[1])
        if len(last[1].split()) > 1 and says_rates(last[1]) and not layout.has_area_column:
            meanings[column] = {"skip": last[1]}
    return meanings


def _without_footnotes(cells: list[str]) -> list[str]:
    names = list(dict.fromkeys(cells))
    unmarked = dict(zip(names, without_footnote_marks(names), strict=True))
    return [unmarked[cell] for cell in cells]


def _is_under_a_span(lower: list[list[str]], column: int) -> bool:
    """A total under every area belongs to each. One that stands alone is the total of the areas."""
    return not any(is_total(cells[column]) and cells.count(cells[column]) == 1 for cells in lower)


def _skip_beside_matrix(rows: list[Spanned], meanings: dict[int, Meaning]) -> None:
    for column, meaning in meanings.items():
        if heading := next((row[column] for row in rows if row[column] and not may_name_an_area(row[column])), None):
            meaning["skip"] = heading


def _add_row(meanings: dict[int, Meaning], in_row: dict[int, Meaning], may_be_title: bool) -> None:
    # A bare 'Total' is the total of whatever its neighbours are.
    for column, meaning in in_row.items():
        if "total" in meaning:
            meaning.pop("total")
            meaning |= dict.fromkeys(_usual_dimensions(in_row.values()) - meaning.keys(), TOTAL)
        if not (may_be_title and _is_title(meaning, in_row.values())):
            # 'Persons' under 'Males' is a unit.
            kept = {dim: label for dim, label in meanings[column].items() if meaning.get(dim) == TOTAL}
            meanings[column] |= meaning | kept


def _usual_dimensions(meanings: Iterable[Meaning]) -> frozenset[str]:
    dims = (frozenset(meaning) - {"skip", "scale"} for meaning in meanings if "total" not in meaning)
    return max(counted := Counter(filter(None, dims)), key=counted.__getitem__, default=frozenset())


def _is_title(meaning: Meaning, whole_row: Iterable[Meaning]) -> bool:
    """One phrase over all of a matrix's areas is a title, though it may read as a rate or an ethnic group."""
    return ("skip" in meaning or "ethnicity" in meaning) and len(set(map(str, whole_row))) == 1


def _with_scales_apart(layout: Layout, meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    """Thousands beside counts of something unnamed are the population that their rates rest on."""
    usable = [meaning for meaning in meanings.values() if "skip" not in meaning]
    are_beside_counts = any(not meaning.keys() & {"scale", "component"} for meaning in usable)
    for column, meaning in meanings.items():
        if scale := meaning.pop("scale", None):
            layout.column_units[column] = float(scale)
            if are_beside_counts and (meaning.get("component") == "population" or not meaning):
                meaning["skip"] = layout.heading(column)
    return meanings


def _keep_counts(layout: Layout, meanings: dict[int, Meaning], not_understood: set[int], options: ReadOptions) -> None:
    usable = _without_rates(layout, meanings, options)
    _spread_lone_component(layout, usable, options)
    components = [column for column, meaning in usable.items() if "component" in meaning]
    if len(usable) == 1 and (len(meanings) == 1 or not layout.outline.is_tidy or components):
        layout.counts = _only_column(layout, usable)
    elif (named := _column_named_count(layout, usable)) is not None:
        layout.counts = {named: {}}
    elif components:
        layout.counts = {column: usable[column] for column in components if column not in not_understood}
    else:
        _require_same_dimensions(layout, usable)
        layout.counts = usable
    layout.states_counts = all(fold(layout.heading(column)).endswith(("number", "count")) for column in layout.counts)
    _record_unused(layout, meanings, has_components=bool(components))
    if not layout.counts:
        remedy = "Head the counts `count`, or name their column with `columns`."
        raise InputError.at(layout.sheet.where, "it has no column of counts", remedy)


def _spread_lone_component(layout: Layout, usable: dict[int, Meaning], options: ReadOptions) -> None:
    """'Population' beside the ages or the sexes that it is the sum of says what they all count."""
    named = [column for column, meaning in usable.items() if "component" in meaning]
    parts = [column for column, meaning in usable.items() if column not in named and meaning.keys() & {"age", "sex"}]
    if len(named) != 1 or len(parts) < 2:
        return
    (whole,) = named
    finest = [column for column in parts if TOTAL not in usable[column].values()]
    figures = pd.DataFrame(figures_of(layout, [whole, *finest], options)[:_ROWS_ADDED], columns=[whole, *finest])
    if TOTAL in usable[whole].values() or sum_among(figures) == str(whole):
        for column in parts:
            usable[column]["component"] = usable[whole]["component"]


def _without_rates(layout: Layout, meanings: dict[int, Meaning], options: ReadOptions) -> dict[int, Meaning]:
    usable = {column: meaning for column, meaning in meanings.items() if "skip" not in meaning}
    if len(usable) == len(meanings):
        return usable
    if usable:
        if not layout.outline.is_tidy:
            detail = f"Columns that are not counts were left out: {_skipped(meanings)}."
            layout.notes.append(Note("columns_left_out", detail))
            layout.explained |= meanings.keys() - usable.keys()
        return usable
    if options.scale is None and "count" not in options.columns.values():
        raise InputError.at(layout.sheet.where, f"its figures are not counts, but {_skipped(meanings)}", NOT_COUNTS)
    return {column: _without(meaning, "skip") for column, meaning in meanings.items()}


def _skipped(meanings: dict[int, Meaning]) -> str:
    return listing(list(dict.fromkeys(f"'{meaning['skip']}'" for meaning in meanings.values() if "skip" in meaning)))


def _without(meaning: Meaning, dropped: str) -> Meaning:
    return {key: label for key, label in meaning.items() if key != dropped}


def _only_column(layout: Layout, meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    """The only column that may be counts is that, whatever its heading, and is the total of nothing else."""
    ((column, meaning),) = meanings.items()
    kind = kind_in_title(layout.heading(column))
    named = {"component": kind} if kind in ("population", "births", "deaths") and "area" not in meaning else {}
    return {column: named | {key: label for key, label in meaning.items() if label != TOTAL}}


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
    sexes = [meaning for meaning in usable.values() if meaning.keys() == {"sex"}]
    if usual == {"age"} and len(sexes) == 1 and len(usable) > 2:
        # 'Males' before the ages is their total.
        sex = dict(sexes[0])
        sexes[0]["age"] = TOTAL
        for meaning in usable.values():
            meaning |= sex
    for column, meaning in usable.items():
        missing = usual - meaning.keys()
        if TOTAL in meaning.values():
            meaning |= dict.fromkeys(missing, TOTAL)
        elif (missing or not meaning) and not (layout.faults.found or layout.adds_up):
            what = f"the column headed '{layout.heading(column)}' holds numbers, but it is not clear of what"
            remedy = "Head the counts `count`, or say which column is which with `columns` on the source."
            layout.faults.add(layout.sheet.at(layout.outline.body - 1), what, remedy)


def _record_unused(layout: Layout, numeric: Iterable[int], has_components: bool) -> None:
    if layout.outline.is_tidy and not has_components:
        unused = [column for column in numeric if column not in layout.counts]
        layout.unused += [layout.heading(column) or f"column {column + 1}" for column in unused]
        layout.explained |= set(unused)
        # Numbers such as an order of birth may divide the counts. A heading that means something is over counts.
        codes = [column for column in unused if count_meaning(layout.heading(column)) is None]
        layout.extras["unknown"] = layout.columns_of("unknown") + codes


def is_of_other_things(headings: Spanned) -> bool:
    """Whether most of a row is not understood, and the rest is totals or rates."""
    meanings = {heading: count_meaning(heading) for heading in headings.values() if heading}
    groups = [heading for heading, meaning in meanings.items() if "ethnicity" in (meaning or {})]
    # 'Other' alone is no ethnic group, and the F of bands A to H no sex.
    doubtful = [heading for heading in meanings if _is_letter(heading) or [heading] == groups]
    understood = [meaning for heading, meaning in meanings.items() if meaning and heading not in doubtful]
    unknown = [heading for heading, meaning in meanings.items() if meaning is None]
    is_mostly_unknown = bool(unknown or groups) and 2 * len({*unknown, *doubtful}) >= len(meanings)
    return is_mostly_unknown and all(meaning.keys() & {"total", "skip"} for meaning in understood)


def _is_letter(heading: str) -> bool:
    return len(heading) == 1 and heading.isalpha()


def split_other(heading: str) -> tuple[Meaning, str]:
    """What a heading in such a row says of our dimensions, and its label for the other thing."""
    meaning = count_meaning(heading)
    if meaning is None:
        return partial_meaning(heading)
    if is_total(heading) or _is_letter(heading) or "ethnicity" in meaning or meaning.keys() <= {"component"}:
        return {}, heading
    shared = {key: label for key, label in meaning.items() if key not in ("total", "component")}
    return shared, "Total" if "total" in meaning else ""


def _other_labels(headings: Spanned) -> Spanned:
    """Each heading's label for the other thing, without the name of that thing if all have it: 'Tenure: Owned'."""
    labels = {column: split_other(heading)[1] for column, heading in headings.items()}
    has_one_key = len({label.partition(": ")[0] for label in labels.values()}) == 1
    if has_one_key and all(": " in label for label in labels.values()):
        return {column: label.partition(": ")[2] for column, label in labels.items()}
    return labels


def keep_wanted_columns(
    layout: Layout, rows: list[Spanned], meanings: dict[int, Meaning], options: ReadOptions
) -> None:
    """The option `where`, for the headings over the counts."""
    wanted = options.where.get(ACROSS)
    if wanted is None:
        return
    spellings = [*rows, *map(_other_labels, rows)]
    labels = {column: {row[column] for row in spellings} for column in meanings}
    named: set[int] = set()
    for label in wanted.labels:
        found = {column for column in meanings if any(same_label(label, text) for text in labels[column])}
        if not found:
            choices = list(dict.fromkeys(filter(None, (text for row in rows for text in row.values()))))
            remedy = f"{suggestion(label, choices)}It has: {listing(choices, 20)}."
            raise InputError.at(layout.sheet.where, f"no column of counts is headed '{label}'", remedy)
        named |= found
    for column in named if wanted.is_excluded else meanings.keys() - named:
        del meanings[column]
        layout.explained.add(column)


def settle_other_headings(layout: Layout, labels: Spanned, meanings: dict[int, Meaning], options: ReadOptions) -> None:
    if layout.has_area_column and len(labels) > 1 and all(map(looks_numeric, labels.values())):
        what = f"a row of numbers ({listing(list(labels.values()), 3)}) stands among the headings"
        layout.faults.add(
            layout.sheet.where, what, "If it is a row of data, give it its label and put headings above it."
        )
    counted = {column: str(sorted(meaning.items())) for column, meaning in meanings.items() if "skip" not in meaning}
    cells = set(counted.values())
    if len({(cell, labels[column]) for column, cell in counted.items()}) == len(cells):
        return
    members = list(dict.fromkeys(labels[column] for column in counted))
    if ACROSS in options.where and not options.where[ACROSS].is_excluded:
        layout.adds_up = True
        return

    def by_member() -> pd.DataFrame:
        figures = pd.DataFrame(figures_of(layout, list(counted), options)[:_ROWS_ADDED], columns=list(counted))
        long = figures.melt(var_name="column", ignore_index=False).reset_index(names="row")
        long = long.assign(cell=long["column"].map(counted), member=long["column"].map(labels))
        return long.groupby(["row", "cell", "member"])["value"].sum(min_count=1).unstack()

    whole = whole_among(layout, layout.heading(min(counted)).partition(":")[0], members, by_member, options)
    if whole and {cell for column, cell in counted.items() if labels[column] == whole} == cells:
        layout.notes.append(Note("total_taken", took_total(ACROSS, members, whole), is_warning=True))
        for column in [column for column in counted if labels[column] != whole]:
            del meanings[column]
            layout.explained.add(column)
        return
    choice = choice_among(layout.sheet.at(layout.outline.body - 1), ACROSS, members, options)
    if layout.has_area_column and options.kind is None:
        remedy = (
            "If they are the areas of a matrix, set `rows: origin` or `rows: destination`. If not, choose with `where`."
        )
        choice = replace(choice, remedy=remedy)
    layout.faults.found.append(choice)
