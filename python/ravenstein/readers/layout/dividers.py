"""Labels that divide the counts and are no dimension of ours: units, components, marital status, birth order.

Counts are kept and rates left out. Components go by the kind asked for. Anything else is read at the file's own total,
and without one the user must choose: nothing is added up unasked.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Ints
from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.figures import NOT_COUNTS as NOT_COUNTS
from ravenstein.readers.layout.figures import figures_of, sum_among
from ravenstein.readers.layout.kinds import OtherKindError, kind_among
from ravenstein.readers.layout.row_labels import is_asked_for, label_codes, quoted
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import is_code_heading, names_parts, suggested_role
from ravenstein.readers.meaning.parsers import SIDES, label_parser
from ravenstein.readers.meaning.spellings import is_total, starts_as_total
from ravenstein.readers.meaning.titles import measured_component, says_communal, title_lines
from ravenstein.readers.meaning.units import is_not_a_count, is_other_unit, says_rates
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_HOMES, Choice, Note, Offer, ReadOptions
from ravenstein.readers.publishers import PUBLISHED

# The variant to offer first.
_CENTRAL = re.compile(r"\b(principal|main|median|medium|central|reference|baseline)\b")
_HOUSEHOLD_TYPE = re.compile(r"household (type|composition)|type of household")


def keep_counts(layout: Layout, options: ReadOptions) -> None:
    """Leave out the rows of rates, percentages and averages."""
    for dim in layout.labels.keys() & {"age", "sex", "year"}:
        column = layout.labels[dim][0]
        parse = label_parser(dim, layout.heading(column), options)
        _leave_out_rates(layout, column, [text for text in _members(layout, column) if not parse(text)], is_not_a_count)
    if "zone" in layout.labels and not layout.outline.is_tidy:
        _leave_out_averages_among_areas(layout, options)
    for column in layout.columns_of("measure") + layout.columns_of("unknown"):
        members = _members(layout, column)
        is_measure = column in layout.columns_of("measure")
        if options.scale is None or len(members) > 1:
            is_named = is_measure or (len(members) > 1 and _divides(layout, column))
            # A projection's median is one of its variants.
            members = [member for member in members if is_measure or fold(member) != "median"]
            _leave_out_rates(layout, column, members, _is_other_measure if is_named else _is_unit_of_rates)
        layout.states_counts |= is_measure and all(map(_is_unit_of_counts, _members(layout, column)))


def _leave_out_averages_among_areas(layout: Layout, options: ReadOptions) -> None:
    """A place may be called Moyen-Chari, so the row's figures must have fractions too."""
    for column in layout.labels["zone"]:
        for label in filter(says_rates, layout.contents(column)):
            rows = layout.sheet.says(layout.body[:, column], label.__eq__)
            if np.nansum(figures_of(layout, list(layout.counts), options)[rows] % 1) and " " in label:
                _leave_out_rates(layout, column, [label], says_rates)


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
        is_measure = column in layout.columns_of("measure")
        if not is_measure and len(components) < len(members):
            # Beside 'Total', 'Households' may be where people live.
            components = {member: kind for member, kind in components.items() if kind not in KINDS_OF_HOMES}
        is_of_homes = any(kind in KINDS_OF_HOMES for kind in components.values())
        if components and (is_measure or is_of_homes or len(components) > 1 or _divides(layout, column)):
            return _keep_component(layout, column, components, options)
    return None


def _keep_component(layout: Layout, column: int, components: dict[str, str], options: ReadOptions) -> str:
    kinds = {member: "flows" if component in SIDES else component for member, component in components.items()}
    try:
        kind = kind_among(layout, list(dict.fromkeys(kinds.values())), options)
    except OtherKindError as error:
        if unknown := [member for member in _members(layout, column) if member not in kinds]:
            heading = layout.heading(column)
            error.add_remedy(f"If one of {_listed(unknown)} means that, choose it under '{heading}' with `where`.")
        raise
    kept = [member for member in kinds if kinds[member] == kind]
    if len({components[member] for member in kept}) < len(kept):
        layout.faults.found.append(choice_among(layout.sheet.where, layout.heading(column), kept, options))
    if len(kept) < len(_members(layout, column)):
        layout.notes.append(Note("kind", f"Under '{layout.heading(column)}', only {_listed(kept)} was read."))
        layout.keep_rows(layout.sheet.says(layout.filled_down(column), kept.__contains__))
    layout.unused = [heading for heading in layout.unused if heading != layout.heading(column)]
    if kind == "flows" and not layout.has_corridor_columns:
        layout.labels["side"] = [column]
    return kind


def settle_dividers(layout: Layout, options: ReadOptions) -> None:
    """After this no two rows have the same labels, unless the file repeats itself or `where` asks for a sum."""
    _settle_areas(layout)
    _settle_household_types(layout, options)
    _name_totals_that_add_up(layout, options)
    spare = [column for columns in layout.labels.values() for column in columns[1:]]
    columns = _labels_first(layout, layout.columns_of("measure") + layout.columns_of("unknown"))
    asked = [column for column in columns if is_asked_for(layout, column, options)]
    constant = [column for column in columns if len(_members(layout, column)) == 1]
    for column in columns:
        if column not in asked and _divides(layout, column, asked):
            _keep_whole(layout, column, asked, options)
    if dividing := [column for column in columns + spare if column not in asked and _divides(layout, column, asked)]:
        _refuse(layout, _fewest(layout, dividing, asked), options)
    elif any(_divides(layout, column) for column in asked):
        layout.adds_up = not pd.Series(_keys(layout, asked)).duplicated().any()
    _say_what_is_constant(layout, columns, constant, asked)


def _settle_areas(layout: Layout) -> None:
    """Where another column of areas tells rows apart, it has either other names for one area or smaller areas."""
    if "zone" not in layout.labels:
        return
    codes = [column for column in layout.columns_of("unknown") if suggested_role(layout.heading(column)) == "zone"]
    codes = [column for column in codes if is_code_heading(layout.heading(column))]
    for column in [*layout.columns_of("spare_code"), *codes, *layout.labels["zone"][1:]]:
        if not _divides(layout, column):
            continue
        rows = np.flatnonzero(_has_counts(layout))
        others = layout.columns_of("measure") + [other for other in layout.columns_of("unknown") if other != column]
        keys = _keys(layout, [other for other in others if _divides(layout, other, [column])])
        is_repeat = pd.Series(keys).duplicated().to_numpy()
        is_echo = pd.DataFrame(layout.body[rows][:, list(layout.counts)]).assign(key=keys).duplicated().to_numpy()
        larger = pd.Series(label_codes(layout, "zone", rows + layout.outline.body))
        if is_echo.any() and (is_echo == is_repeat).all() and is_code_heading(layout.heading(layout.labels["zone"][0])):
            detail = f"{is_echo.sum():,} rows give an area's counts again under another name, and were left out."
            layout.notes.append(Note("rows_left_out", detail))
            layout.keep_rows(~np.isin(np.arange(len(layout.body)), rows[is_echo]))
        elif larger.groupby(layout.filled_down(column)[rows]).nunique().max() == 1:
            layout.labels["zone"] = [column, *(other for other in layout.labels["zone"] if other != column)]
            layout.extras["unknown"] = [other for other in layout.columns_of("unknown") if other != column]
            layout.unused = [heading for heading in layout.unused if heading != layout.heading(column)]


def _settle_household_types(layout: Layout, options: ReadOptions) -> None:
    """They are a dimension of households, unless the file's own total shows that they overlap or are only some."""
    if (options.kind or layout.kind or "households") != "households" or "household_type" in layout.labels:
        return
    for column in _labels_first(layout, layout.columns_of("unknown")):
        heading = layout.heading(column)
        if not _HOUSEHOLD_TYPE.match(fold(heading)) or is_asked_for(layout, column, options):
            continue
        members = _members(layout, column)
        total = total_among(members)
        finest = [label for label in members if not any(other.startswith(f"{label}:") for other in members)]
        if not _divides(layout, column) or (layout.kind is None and options.kind is None and total):
            return
        if total:
            counts = _by_member(layout, column, options)[sorted({total, *finest})]
            if counts[total].hasnans or sum_among(counts) != total:
                return
            layout.rewrite_column(column, {total: "Total"})
        layout.labels["household_type"] = [column]
        layout.extras["unknown"].remove(column)
        layout.unused = [unused for unused in layout.unused if unused != heading]
        return


def _name_totals_that_add_up(layout: Layout, options: ReadOptions) -> None:
    """A label that is no age or sex, such as the 9 beside 1 and 2, is their total if it adds up as one."""
    for dim in sorted(layout.labels.keys() & {"age", "sex", "ethnicity"}):
        column = layout.labels[dim][0]
        parse = label_parser(dim, layout.heading(column), options)
        members = _members(layout, column)
        doubtful = [label for label in members if (starts_as_total(label) if dim == "ethnicity" else not parse(label))]
        doubtful = [label for label in doubtful if label and not is_total(label)]
        if len(doubtful) == 1 and sum_among(_by_member(layout, column, options)) == doubtful[0]:
            layout.rewrite_column(column, {doubtful[0]: "Total"})
            layout.notes.append(Note("totals_left_out", f"The {dim} '{doubtful[0]}' is the sum of the others."))


def may_take_total(options: ReadOptions) -> bool:
    """People in institutions are one part of a table of everyone, and never its total."""
    return options.kind not in ("communal", "special")


def total_among(labels: Sequence[str], declared: str | None = None) -> str | None:
    """By their wording. 'Owned: Total' beside 'Owned: Outright' is a total of only some."""
    families = [label.partition(":")[0] for label in labels]
    whole = [label for label, family in zip(labels, families, strict=True) if families.count(family) == 1]
    for totals in ([declared] if declared in labels else [], filter(is_total, labels), filter(starts_as_total, whole)):
        if len(found := list(totals)) == 1:
            return found[0]
    return None


def whole_among(
    layout: Layout, heading: str, members: list[str], figures: Callable[[], pd.DataFrame], options: ReadOptions
) -> str | None:
    """The label that holds everyone of the kind asked for. `figures` gives a column for each member."""
    if options.kind == "communal" and (named := list(filter(says_communal, members))):
        return named[0] if len(named) == 1 else total_among(named)
    is_of_institutions = any(map(says_communal, [heading, *title_lines(layout.outline.titles)]))
    if not (may_take_total(options) or (is_of_institutions and "household" not in fold(" ".join(members)))):
        return None
    declared = layout.sheet.declared.totals.get(heading) if layout.sheet.declared else None
    total = total_among(members, declared)
    if total and (total == declared or is_total(total)):
        return total
    if any(fold(member) in PUBLISHED.repeated_areas for member in members):
        # These are areas that were not recognised, and a nation is no substitute for them.
        return None
    # 'All flats' is worded as a total, but is not the largest.
    table = figures()
    return total if total and table.sum().idxmax() == total else sum_among(table)


def _by_member(layout: Layout, column: int, options: ReadOptions) -> pd.DataFrame:
    """The counts with a column for each label in `column`, and a row for each set of the other labels."""
    is_kept = _has_counts(layout)
    dims = [dim for dim, columns in layout.labels.items() if columns[0] != column]
    counts = np.nansum(figures_of(layout, list(layout.counts), options)[is_kept], axis=1)
    table = pd.Series(counts).groupby([_keys(layout, [], dims), layout.filled_down(column)[is_kept]]).sum().unstack()
    return table.rename(columns=lambda code: as_text(layout.sheet.values[code]))


def _keep_whole(layout: Layout, column: int, asked: list[int], options: ReadOptions) -> None:
    heading = layout.heading(column)
    members = _members(layout, column)
    whole = whole_among(layout, heading, members, partial(_by_member, layout, column, options), options)
    is_kept = layout.sheet.says(layout.filled_down(column), lambda label: label == whole)
    # A total that only some areas or years have would lose the others. It may lack the ages of its parts.
    places = _keys(layout, asked, [dim for dim in layout.labels if dim != "age"])
    if whole is None or not np.isin(places, places[is_kept[_has_counts(layout)]]).all():
        return
    detail = took_total(heading, members, whole)
    cells = _keys(layout, asked)
    if not np.isin(cells, cells[is_kept[_has_counts(layout)]]).all():
        if len(np.unique(places)) < np.count_nonzero(is_kept & _has_counts(layout)):
            return
        detail += " It is not given by age."
        layout.labels.pop("age")
    layout.notes.append(Note("total_taken", detail, is_warning=True))
    layout.keep_rows(is_kept)
    layout.unused = [unused for unused in layout.unused if unused != heading]


def took_total(heading: str, members: list[str], total: str) -> str:
    others = [member for member in members if member != total]
    return f"'{heading}' divides the counts into {_listed(others)}. Only '{total}' was read. `where` chooses another."


def must_choose(heading: str, members: list[str]) -> tuple[str, str]:
    """The fault and its remedy."""
    what = f"'{heading}' divides the counts into {_listed(members)}, and it is not clear which are wanted"
    return what, "Choose with `where`."


def choice_among(where: str, heading: str, members: list[str], options: ReadOptions) -> Choice:
    """Parts of a whole are offered together. Anything else may be variants or places, which must not be added up."""
    labels = sorted(filter(None, members), key=lambda label: not _CENTRAL.search(fold(label)))
    families = {label.partition(":")[0] for label in labels if ":" in label}
    has_subtotals = any(starts_as_total(label) or label in families or "/" in label for label in labels)
    offers = [Offer((label,), heading) for label in labels]
    if options.kind == "communal":
        offers = [Offer(tuple(filter(says_communal, labels)), heading)] if any(map(says_communal, labels)) else []
    elif options.kind == "special":
        offers = [offer for offer in offers if not starts_as_total(offer.labels[0])]
    elif names_parts(heading) or all(map(names_parts, labels)):
        offers = [] if has_subtotals else [Offer(tuple(labels), heading)]
    return Choice(where, *must_choose(heading, members), tuple(offers))


def _refuse(layout: Layout, columns: list[int], options: ReadOptions) -> None:
    for column in columns:
        heading = layout.heading(column) or f"column {column + 1}"
        choice = choice_among(layout.sheet.where, heading, _members(layout, column), options)
        if not layout.has_area_column and not layout.varying & set(AREA_COLUMNS):
            choice = replace(
                choice,
                remedy=f"If they are areas, set `columns: {{zone: {quoted(heading)}}}`. If not, choose with `where`.",
            )
        layout.faults.found.append(choice)


def _fewest(layout: Layout, dividing: list[int], asked: list[int]) -> list[int]:
    """Without the codes of a column already named, or numbers that merely differ from row to row."""
    named: list[int] = []
    for column in sorted(dividing, key=lambda column: len(_members(layout, column))):
        if _divides(layout, column, asked + named):
            named.append(column)
    return named


def _say_what_is_constant(layout: Layout, columns: list[int], constant: list[int], asked: list[int]) -> None:
    """A column with one label says what all the counts are of, which the user should see unless it is everyone."""
    for column in columns:
        heading = layout.heading(column)
        members = _members(layout, column)
        if heading in layout.unused and (column in asked or len(members) == 1):
            layout.unused.remove(heading)
            is_news = column in constant and column not in asked and not _is_code_of_label(layout, column)
            if is_news and not starts_as_total(members[0]):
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


def _keys(layout: Layout, also: Sequence[int], dims: Sequence[str] | None = None) -> Ints:
    """The same number for the rows of counts that have the same labels: those of `dims`, or of every dimension."""
    rows = np.flatnonzero(_has_counts(layout))
    columns = [
        label_codes(layout, dim, rows + layout.outline.body) for dim in (layout.labels if dims is None else dims)
    ]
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
