"""Choose among the kinds of count that one table offers: population, births, flows and so on."""

from dataclasses import replace

from ravenstein.errors import InputError, Problem, listing
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.parsers import SIDES
from ravenstein.readers.options import KINDS_OF_PEOPLE, Note, ReadOptions

# What else a table that calls itself one kind may be read as.
_ALSO = {"population": KINDS_OF_PEOPLE, "flows": ("immigration", "emigration", "accounts")}
# A column of counts in a tidy table is named loosely. Only these are never one another.
_DISTINCT = {"population", "births", "deaths", "immigration", "emigration"}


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
    layout.kind, layout.states_kind = options.kind or stated, stated is not None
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
