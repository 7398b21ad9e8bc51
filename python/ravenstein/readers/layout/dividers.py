"""Labels that divide the counts and are no dimension of ours: units, components, marital status, birth order.

Counts are kept and rates left out. Components go by the kind asked for. Anything else is read at the file's own total,
and without one the user must choose: nothing is added up unasked.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.errors import InputError, Problem, listing
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.layout.outline import count_filled
from ravenstein.readers.layout.row_labels import is_asked_for, label_codes, offer_where, quoted
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import is_code_heading
from ravenstein.readers.meaning.parsers import SIDES, label_parser
from ravenstein.readers.meaning.spellings import is_total, starts_as_total
from ravenstein.readers.meaning.titles import measured_component, rates_in_titles, title_lines
from ravenstein.readers.meaning.units import is_not_a_count, is_other_unit, scale_of
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_PEOPLE, Note, ReadOptions

# What else a table that calls itself one kind may be read as.
_ALSO = {"population": KINDS_OF_PEOPLE, "flows": ("immigration", "emigration", "accounts")}
# A column of counts in a tidy table is named loosely. Only these are never one another.
_DISTINCT = {"population", "births", "deaths", "immigration", "emigration"}

NOT_COUNTS = "Download the table of numbers. Only if these are counts after all, set `scale: 1` or pass --scale 1."

# Notes under a table mention all sorts of things. These give its unit.
_UNIT_NOTE = re.compile(
    r"(?i)(number, )?magnitude =|units? ?:|(notes?: )?(all )?(figures|numbers|values|data) (are )?in "
)
_FOOT_ROWS = 500


class OtherKindError(InputError):
    """A table is not of the kind asked for."""

    def __init__(self, where: str, offered: list[str], kind: str) -> None:
        remedy = f"Correct the `kind`, or give a file of {kind}."
        super().__init__(Problem(where, f"it holds {listing(offered)}, not {kind}", remedy))
        self.offered = offered

    def add_remedy(self, remedy: str) -> None:
        (problem,) = self.problems
        self.problems = (replace(problem, remedy=f"{problem.remedy} {remedy}"),)


def kind_among(layout: Layout, offered: list[str], options: ReadOptions) -> str:
    """The one of `offered` to read: that asked for, or else the first."""
    asked = "population" if options.kind in KINDS_OF_PEOPLE else options.kind
    if asked is not None and asked not in offered:
        raise OtherKindError(layout.sheet.where, offered, str(options.kind))
    kind = asked or offered[0]
    layout.other_kinds += [other for other in offered if other != kind]
    if asked is None and len(offered) > 1:
        layout.notes.append(Note("kind", f"Read as {kind}. With --kind it also gives {listing(offered[1:])}."))
    return kind


def choose_kind(layout: Layout, options: ReadOptions, titled: str | None) -> None:
    """Keep the columns of the kind asked for. `titled` is the kind that the titles or the rows give, if any."""
    headed = {column: _kind(meaning.get("component")) for column, meaning in layout.counts.items()}
    offered = list(filter(None, dict.fromkeys(headed.values())))
    if _is_as_the_user_says(layout, options, offered):
        stated = None
    elif offered:
        stated = kind_among(layout, offered, options)
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if headed[column] == stated}
        layout.states_counts = True
    else:
        stated = _titled_kind(layout, options, titled)
    layout.kind = options.kind or stated
    layout.states_kind = stated is not None
    _components_to_sides(layout)
    _keep_dated_columns(layout)


def _kind(component: str | None) -> str | None:
    return "flows" if component in SIDES else component


def _is_as_the_user_says(layout: Layout, options: ReadOptions, offered: list[str]) -> bool:
    if options.kind is None or options.kind in offered:
        return False
    is_plain = layout.outline.is_tidy and len(layout.counts) == 1 and bool(offered)
    return "count" in options.columns.values() or (is_plain and not {options.kind, *offered} <= _DISTINCT)


def _titled_kind(layout: Layout, options: ReadOptions, titled: str | None) -> str | None:
    """A title about migration does not say which kind, and one about people may stand above their moves."""
    if layout.varying & {"origin", "destination", "side", "area"} and options.kind in (None, "flows", "accounts"):
        is_of_flows = bool(layout.varying & {"origin", "destination", "side"}) or layout.has_area_column
        if is_of_flows and titled not in ("births", "deaths"):
            return None
    if titled is None or (options.kind is None and titled == "flows"):
        return None
    if options.kind not in (None, titled, *_ALSO.get(titled, ())):
        raise OtherKindError(layout.sheet.where, [titled], str(options.kind))
    return titled


def _components_to_sides(layout: Layout) -> None:
    for meaning in layout.counts.values():
        if (component := meaning.pop("component", None)) in SIDES:
            meaning["side"] = SIDES[component]


def _keep_dated_columns(layout: Layout) -> None:
    """Where some columns give their year, the rest cannot be placed."""
    if dated := {column: meaning for column, meaning in layout.counts.items() if "year" in meaning}:
        layout.counts = dated


def keep_counts(layout: Layout, options: ReadOptions) -> None:
    """Leave out the rows of rates, percentages and averages."""
    for dim in layout.labels.keys() & {"age", "sex", "year"}:
        column = layout.labels[dim][0]
        parse = label_parser(dim, layout.heading(column), options)
        _leave_out_rates(layout, column, [text for text in _members(layout, column) if not parse(text)], is_not_a_count)
    for column in layout.columns_of("measure") + layout.columns_of("unknown"):
        members = _members(layout, column)
        is_measure = column in layout.columns_of("measure")
        if options.scale is None or len(members) > 1:
            is_named = is_measure or (len(members) > 1 and _divides(layout, column))
            _leave_out_rates(layout, column, members, _is_other_measure if is_named else _is_unit_of_rates)
        layout.states_counts |= is_measure and all(map(_is_unit_of_counts, _members(layout, column)))


def _is_other_measure(label: str) -> bool:
    return is_not_a_count(label) or is_other_unit(label)


def _is_unit_of_rates(label: str) -> bool:
    return is_other_unit(label) and is_not_a_count(label)


def _is_unit_of_counts(label: str) -> bool:
    return label.casefold() in ("number", "persons", "people", "count")


def _leave_out_rates(layout: Layout, column: int, labels: list[str], is_rate: Callable[[str], bool]) -> None:
    rates = list(filter(is_rate, labels))
    if not rates:
        return
    is_left_out = layout.sheet.says(layout.filled_down(column), rates.__contains__)
    if not (_has_counts(layout) & ~is_left_out).any():
        raise InputError.at(layout.sheet.where, f"its figures are not counts, but {_listed(rates)}", NOT_COUNTS)
    layout.notes.append(Note("rows_left_out", f"Rows that are not counts were left out: {_listed(rates)}."))
    layout.keep_rows(~is_left_out)


def choose_component(layout: Layout, options: ReadOptions) -> str | None:
    """Where a column says which rows are births, deaths and so on, keep those of one kind, and return it."""
    for column in _labels_first(layout, layout.columns_of("measure") + layout.columns_of("unknown")):
        members = _members(layout, column)
        components = {member: component for member in members if (component := measured_component(member))}
        if components and (column in layout.columns_of("measure") or len(components) > 1 or _divides(layout, column)):
            return _keep_component(layout, column, components, options)
    return None


def _keep_component(layout: Layout, column: int, components: dict[str, str], options: ReadOptions) -> str:
    kinds = {member: "flows" if component in SIDES else component for member, component in components.items()}
    try:
        kind = kind_among(layout, list(dict.fromkeys(kinds.values())), options)
    except OtherKindError as error:
        if unknown := [member for member in _members(layout, column) if member not in kinds]:
            offer = offer_where(layout.heading(column), unknown[0])
            error.add_remedy(f"If one of {_listed(unknown)} is wanted, choose it with {offer}.")
        raise
    kept = [member for member in kinds if kinds[member] == kind]
    if len({components[member] for member in kept}) < len(kept):
        layout.faults.add(layout.sheet.where, *must_choose(layout.heading(column), kept))
    if len(kept) < len(_members(layout, column)):
        layout.notes.append(Note("kind", f"Under '{layout.heading(column)}', only {_listed(kept)} was read."))
        layout.keep_rows(layout.sheet.says(layout.filled_down(column), kept.__contains__))
    layout.unused = [heading for heading in layout.unused if heading != layout.heading(column)]
    if kind == "flows" and not layout.has_corridor_columns:
        layout.labels["side"] = [column]
    return kind


def settle_dividers(layout: Layout, options: ReadOptions) -> None:
    """After this no two rows have the same labels, unless the file repeats itself or `where` asks for a sum."""
    spare = [column for columns in layout.labels.values() for column in columns[1:]]
    columns = _labels_first(layout, layout.columns_of("measure") + layout.columns_of("unknown"))
    asked = [column for column in columns if is_asked_for(layout, column, options)]
    for column in columns:
        if column not in asked and may_take_total(options) and _divides(layout, column, asked):
            _keep_total(layout, column, asked)
    if dividing := [column for column in columns + spare if column not in asked and _divides(layout, column, asked)]:
        _refuse(layout, _fewest(layout, dividing, asked))
    elif any(_divides(layout, column) for column in asked):
        layout.adds_up = not pd.Series(_keys(layout, asked)).duplicated().any()
    _say_what_is_constant(layout, columns, asked)


def may_take_total(options: ReadOptions) -> bool:
    """People in institutions are one part of such a table, and never its total."""
    return options.kind not in ("communal", "special")


def total_among(labels: Sequence[str], declared: str | None = None) -> str | None:
    for test in (lambda label: label == declared, is_total, starts_as_total):
        if len(totals := list(filter(test, labels))) == 1:
            return totals[0]
    return None


def _keep_total(layout: Layout, column: int, asked: list[int]) -> None:
    heading = layout.heading(column)
    members = _members(layout, column)
    declared = layout.sheet.declared
    total = total_among(members, declared.totals.get(heading) if declared else None)
    is_kept = layout.sheet.says(layout.filled_down(column), lambda label: label == total)
    keys = _keys(layout, asked)
    # A total that only some cells have would lose the others.
    if total is not None and np.isin(keys, keys[is_kept[_has_counts(layout)]]).all():
        layout.notes.append(Note("total_taken", took_total(heading, members, total), is_warning=True))
        layout.keep_rows(is_kept)
        layout.unused = [unused for unused in layout.unused if unused != heading]


def took_total(heading: str, members: list[str], total: str) -> str:
    others = [member for member in members if member != total]
    return (
        f"'{heading}' divides the counts into {_listed(others)}. Only '{total}' was read. To choose, set"
        f" {offer_where(heading, others[0])}."
    )


def must_choose(heading: str, members: list[str]) -> tuple[str, str]:
    """The fault and its remedy."""
    what = f"'{heading}' divides the counts into {_listed(members)}, and it is not clear which are wanted"
    offer = offer_where(heading, next(filter(None, members)))
    return what, f"Choose one with {offer}. Labels that are listed together are added up."


def _refuse(layout: Layout, columns: list[int]) -> None:
    for column in columns:
        heading = layout.heading(column) or f"column {column + 1}"
        what, remedy = must_choose(heading, _members(layout, column))
        if not layout.has_area_column and not layout.varying & set(AREA_COLUMNS):
            remedy += f" If they are areas, set `columns: {{zone: {quoted(heading)}}}`."
        layout.faults.add(layout.sheet.where, what, remedy)


def _fewest(layout: Layout, dividing: list[int], asked: list[int]) -> list[int]:
    """Without the codes of a column already named, or numbers that merely differ from row to row."""
    named: list[int] = []
    for column in sorted(dividing, key=lambda column: len(_members(layout, column))):
        if _divides(layout, column, asked + named):
            named.append(column)
    return named


def _say_what_is_constant(layout: Layout, columns: list[int], asked: list[int]) -> None:
    """A column with one label says what all the counts are of, which the user should see unless it is everyone."""
    for column in columns:
        heading = layout.heading(column)
        members = _members(layout, column)
        if heading in layout.unused and (column in asked or len(members) == 1):
            layout.unused.remove(heading)
            if column not in asked and not starts_as_total(members[0]) and not _is_code_of_label(layout, column):
                layout.unused.append(f"{heading} (always '{members[0]}')")


def _is_code_of_label(layout: Layout, column: int) -> bool:
    is_followed = column + 1 in layout.columns_of("unknown") and not is_code_heading(layout.heading(column + 1))
    return is_followed and is_code_heading(layout.heading(column))


def _labels_first(layout: Layout, columns: list[int]) -> list[int]:
    return sorted(columns, key=lambda column: is_code_heading(layout.heading(column)))


def _has_counts(layout: Layout) -> Bools:
    """The rows of the body that are not titles or notes."""
    has_counts = layout.body[:, list(layout.counts)].any(axis=1)
    if described := [column for columns in (layout.labels | layout.extras).values() for column in columns]:
        has_counts &= layout.body[:, described].any(axis=1)
    return np.asarray(has_counts & (layout.body != layout.sheet.cells[layout.outline.body - 1]).any(axis=1))


def _members(layout: Layout, column: int) -> list[str]:
    codes = pd.unique(layout.filled_down(column)[_has_counts(layout)])
    return [as_text(value) for value in layout.sheet.values[codes]]


def _keys(layout: Layout, also: Sequence[int]) -> Ints:
    """The same number for the rows of counts that have the same labels."""
    rows = np.flatnonzero(_has_counts(layout))
    columns = [label_codes(layout, dim, rows + layout.outline.body) for dim in layout.labels]
    keys = np.zeros(len(rows), dtype=np.int64)
    for codes in columns + [layout.filled_down(column)[rows] for column in also]:
        keys = pd.factorize(keys << 32 | codes)[0].astype(np.int64)
    return keys


def _divides(layout: Layout, column: int, beside: Sequence[int] = ()) -> bool:
    if len(_members(layout, column)) < 2:
        return False
    return bool(_keys(layout, [*beside, column]).max() > _keys(layout, beside).max())


def _listed(labels: Sequence[str]) -> str:
    return listing([f"'{label}'" for label in labels])


def require_counts(layout: Layout, options: ReadOptions) -> None:
    if options.scale is not None or layout.states_counts:
        return
    corner = [cells[0] for cells in layout.outline.headings if count_filled(cells) == 1 and cells[0]]
    units = [" ".join(filter(None, cells)) for cells in layout.outline.titles if cells[0].lower().startswith("unit")]
    name = [] if layout.sheet.is_delimited else [layout.sheet.name]
    if line := rates_in_titles([*title_lines(layout.outline.titles), *units, *corner, *name]):
        raise InputError.at(layout.sheet.where, f"its figures are not counts: it says '{line[:120]}'", NOT_COUNTS)


def find_unit(layout: Layout) -> None:
    """The scale that the titles, the corner or a note under the table give to all of it."""
    stub = min(layout.counts)
    texts = [cell for cells in layout.outline.titles for cell in cells if cell]
    texts += [cell for cells in layout.outline.headings for cell in cells[:stub] if cell]
    foot = layout.body[-_FOOT_ROWS:]
    notes = map(as_text, layout.sheet.values[foot[np.count_nonzero(foot, axis=1) == 1].max(axis=1)])
    layout.unit = next(filter(None, map(scale_of, [*texts, *filter(_UNIT_NOTE.match, notes)])), 1)


def cell_scales(layout: Layout, rows: Ints, options: ReadOptions) -> tuple[Floats, list[Note]]:
    """By row and column, or along one of them. A mark replaces those further from the cell, and `scale` all marks."""
    if options.scale is not None:
        return np.full((1, 1), options.scale), [
            Note("units", f"Counts were multiplied by {options.scale:,g}, as `scale` says.")
        ]
    scales = np.array([[layout.column_units.get(column, layout.unit) for column in layout.counts]], dtype=float)
    for role, read in (("measure", scale_of), ("power", _power_of_ten)):
        for column in layout.columns_of(role):
            positions, distinct = pd.factorize(layout.filled_down(column)[rows - layout.outline.body])
            by_row = np.array([read(as_text(value)) for value in layout.sheet.values[distinct]], dtype=float)[positions]
            if not np.isnan(by_row).all():
                scales = np.where(np.isnan(by_row)[:, None], scales, by_row[:, None])
    used = [f"{scale:,.12g}" for scale in np.unique(scales) if scale != 1]
    detail = f"The file gives a scale, so counts were multiplied by {' or '.join(used)}."
    return scales, [Note("units", detail)] if used else []


def _power_of_ten(text: str) -> float | None:
    return 10.0 ** int(text) if re.fullmatch(r"-?\d\d?", text) else scale_of(text)
