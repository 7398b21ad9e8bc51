"""Choose among the kinds of count that one table offers: population, births, flows and so on."""

from ravenstein.errors import InputError, listing
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.options import KINDS_OF_PEOPLE, Note, ReadOptions

# In-moves are counted at their destination, and out-moves at their origin.
_SIDES = {"in": "destination", "out": "origin"}


def choose_kind(layout: Layout, options: ReadOptions, titled: str | None) -> None:
    """Keep the columns of the kind asked for. `titled` is the kind that the titles give, if any."""
    kinds = {column: _kind(meaning.get("component", titled)) for column, meaning in layout.counts.items()}
    offered = list(filter(None, dict.fromkeys(kinds.values())))
    if options.kind in KINDS_OF_PEOPLE:
        kinds = {column: options.kind if kind == "population" else kind for column, kind in kinds.items()}
        offered = list(filter(None, dict.fromkeys(kinds.values())))
    layout.kind = options.kind or next(iter(offered), None)
    _require_offered(layout, offered)
    layout.other_kinds = [kind for kind in offered if kind != layout.kind]
    if len(offered) > 1:
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if kinds[column] == layout.kind}
        if options.kind is None:
            detail = f"Read as {layout.kind}. With --kind it also gives {listing(offered[1:])}."
            layout.notes.append(Note("kind", detail))
    _components_to_sides(layout)
    _keep_dated_columns(layout)


def _kind(component: str | None) -> str | None:
    return "flows" if component in _SIDES else component


def _require_offered(layout: Layout, offered: list[str]) -> None:
    # A tidy table with one column of counts is whatever the user says.
    is_plain = layout.outline.is_tidy and len(layout.counts) == 1
    if offered and layout.kind not in offered and not is_plain:
        what = f"it holds {listing(offered)}, not {layout.kind}"
        raise InputError.at(layout.sheet.where, what, "Correct the `kind`.")


def _components_to_sides(layout: Layout) -> None:
    for meaning in layout.counts.values():
        if (component := meaning.pop("component", None)) in _SIDES:
            meaning["side"] = _SIDES[component]


def _keep_dated_columns(layout: Layout) -> None:
    """Where some columns give their year, the rest cannot be placed."""
    if dated := {column: meaning for column, meaning in layout.counts.items() if "year" in meaning}:
        layout.counts = dated
