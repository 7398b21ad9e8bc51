"""Which kind of count a table holds, by its headings, its units and its titles."""

import re
from dataclasses import replace

import numpy as np

from ravenstein.errors import InputError, Problem, listing
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.figures import figures_of
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.parsers import SIDES
from ravenstein.readers.meaning.titles import part_of_homes, says_people, speaks_of, title_lines
from ravenstein.readers.options import KINDS_OF_HOMES, KINDS_OF_PEOPLE, Note, ReadOptions

# What else a table that calls itself one kind may be read as.
_ALSO = {"population": KINDS_OF_PEOPLE, "flows": ("immigration", "emigration", "accounts")}
# A column of counts in a tidy table is named loosely. Only these are never one another.
_DISTINCT = {"population", "births", "deaths", "immigration", "emigration", "households", "dwellings"}
_UNIT_LINE = re.compile(r"(?i)(units?|counting)\b")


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
    """The one of `offered` to read: that asked for, or else the first that is not of homes."""
    offered = sorted(offered, key=KINDS_OF_HOMES.__contains__)
    asked = "population" if options.kind in KINDS_OF_PEOPLE and options.kind not in offered else options.kind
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
    if set(headed.values()) == {TOTAL, "households", "communal"}:
        # These are where people live.
        headed = {column: {TOTAL: "population", "communal": kind}.get(kind or "") for column, kind in headed.items()}
    offered = [kind for kind in dict.fromkeys(headed.values()) if kind and kind != TOTAL]
    if _is_as_the_user_says(layout, options, offered):
        stated = None
    elif offered:
        stated = kind_among(layout, offered, options)
        # Accounts that add births to age 0 count everything else by age at the end of the year.
        births = [column for column in headed if headed[column] == "births"]
        layout.has_ages_at_end = stated != "births" and _births_are_by_childs_age(layout, births, options)
        layout.explained |= {column for column in headed if headed[column] in layout.other_kinds}
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if headed[column] == stated}
        layout.states_counts = True
    else:
        stated = _titled_kind(layout, options, titled)
    layout.kind = options.kind or stated
    layout.states_kind = stated is not None
    layout.stated_kind = stated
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


def _births_are_by_childs_age(layout: Layout, columns: list[int], options: ReadOptions) -> bool:
    if not columns or "age" not in layout.labels:
        return False
    has_births = np.nansum(figures_of(layout, columns[:1], options), axis=1) > 0
    is_newborn = layout.sheet.says(layout.body[:, layout.labels["age"][0]], lambda age: parse_age(age) == "0")
    return bool(has_births.any() and is_newborn[has_births].all())


def require_evidence(layout: Layout, options: ReadOptions) -> None:
    """Households, dwellings and communal people are laid out as any population is, so their table must say what it is.

    The user is believed of a table that says nothing at all, or whose counts they have named.
    """
    kind = options.kind
    headed = _homes_in_headings(layout)
    layout.kind = layout.kind or headed
    if kind is None or "count" in options.columns.values():
        return
    if kind not in KINDS_OF_HOMES:
        if headed and layout.stated_kind is None and not options.where:
            layout.notes.append(Note("kind", f"Its headings speak of {headed}. Check the `kind`.", is_warning=True))
        return
    titles = title_lines(layout.outline.titles)
    above = [" ".join(filter(None, cells)) for cells in layout.outline.titles]
    headings = [" ".join(filter(None, cells)) for cells in layout.outline.headings]
    measures = [text for column in layout.columns_of("measure") for text in layout.contents(column)]
    if kind != "communal":
        subject = next((title for title in titles if speaks_of(kind, title)), "")
        lone_heading = [layout.heading(column) for column in layout.counts if len(layout.counts) == 1]
        if any(map(says_people, [subject, *filter(_UNIT_LINE.match, above), *measures, *lone_heading])):
            raise OtherKindError(layout.sheet.where, ["people"], kind)
        if part := part_of_homes(subject):
            raise OtherKindError(layout.sheet.where, [f"only some {kind} ('{part}')"], f"all {kind}")
    elif any(fold(line).endswith("establishments") for line in filter(_UNIT_LINE.match, above)):
        raise OtherKindError(layout.sheet.where, ["establishments"], "the people in them")

    labels = [text for column in layout.columns_of("unknown") for text in layout.contents(column)[:1]]
    is_named = any(speaks_of(kind, text) for text in [*above, layout.sheet.name, *headings, *measures, *labels])
    if is_named or layout.stated_kind == kind:
        layout.states_kind = True
        return
    if options.where:
        return
    is_plain = not (titles or measures or labels or layout.explained)
    if other := headed or ("households" if speaks_of("households", layout.sheet.name) else None):
        raise OtherKindError(layout.sheet.where, [other], kind)
    if layout.stated_kind == "population" and not is_plain:
        raise OtherKindError(layout.sheet.where, ["the whole population"], "communal people")
    if not is_plain:
        title = f": its title is '{titles[0][:120]}'" if titles else ""
        detail = f"It does not say that it counts {kind}{title}."
        layout.notes.append(Note("kind", f"{detail} Check the `kind`.", is_warning=True))


def _homes_in_headings(layout: Layout) -> str | None:
    """'2023 Total Dwellings' names its kind, and so does 'All households' in every row."""
    labels = [text for column in layout.columns_of("unknown") for text in layout.contents(column)[:1]]
    texts = [layout.heading(min(layout.counts)), *labels]
    if layout.varying & {"origin", "destination", "side", "area"} or any(map(says_people, texts)):
        return None
    kinds = [kind for kind in ("households", "dwellings") if any(speaks_of(kind, text) for text in texts)]
    return kinds[0] if len(kinds) == 1 else None
