"""What the headings above the counts mean, and which of those columns to keep."""

from collections import Counter

from ravenstein.errors import InputError, listing
from ravenstein.readers.labels import TOTAL, fold, is_total
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import Meaning, count_meaning, is_count_heading
from ravenstein.readers.options import Note, ReadOptions


def read_count_headings(layout: Layout, numeric: list[int], area_row: int | None) -> None:
    meanings: dict[int, Meaning] = {column: {} for column in numeric}
    unknown: dict[int, str] = {}
    for row, cells in enumerate(layout.outline.headings):
        spanning, in_row = "", {}
        for column in numeric:
            spanning = cells[column] or (spanning if len(layout.outline.headings) > 1 and row != area_row else "")
            if row == area_row and not spanning:
                # 'Total' stands among the names, and has no code.
                spanning = next((each[column] for each in layout.outline.headings if is_total(each[column])), "")
            meaning = count_meaning(spanning)
            if row == area_row and spanning and fold(spanning) not in ("stayers", "non movers", "net"):
                meaning = {"area": spanning}
            if meaning is None and area_row is None:
                unknown[column] = spanning
            in_row[column] = meaning or {}
        # A bare 'Total' is the total of whatever its neighbours are.
        usual = Counter(dim for meaning in in_row.values() for dim in meaning if dim not in ("total", "skip"))
        for column, meaning in in_row.items():
            if meaning.pop("total", None) and usual:
                meaning[usual.most_common(1)[0][0]] = TOTAL
            is_title = (
                row != area_row
                and area_row is not None
                and meaning.keys() & {"skip", "ethnicity"}
                and len(set(map(str, in_row.values()))) == 1
            )
            meanings[column] |= {} if is_title else meaning
    _keep_counts(layout, meanings, unknown)


def _keep_counts(layout: Layout, meanings: dict[int, Meaning], unknown: dict[int, str]) -> None:
    usable = {column: meaning for column, meaning in meanings.items() if "skip" not in meaning}
    named = [
        column for column in usable if is_count_heading(layout.heading(column)) and not usable[column].keys() - {"sex"}
    ]
    has_components = any("component" in meaning for meaning in usable.values())
    if len(meanings) == 1:
        layout.counts = {
            column: {key: value for key, value in meaning.items() if key != "skip" and value != TOTAL}
            for column, meaning in meanings.items()
        }
    elif (
        layout.outline.is_tidy
        and len(named) == 1
        and not any(usable[each].keys() & {"sex", "age"} for each in usable if each not in named)
    ):
        layout.counts = {named[0]: {}}
    elif has_components:
        layout.counts = {
            column: meaning for column, meaning in usable.items() if "component" in meaning and column not in unknown
        }
    else:
        dims = Counter(frozenset(meaning) for meaning in usable.values() if meaning).most_common(1)
        for column, meaning in usable.items():
            missing = dims[0][0] - meaning.keys() if dims else {"count"}
            if missing and meaning and TOTAL in meaning.values():
                meaning |= dict.fromkeys(missing, TOTAL)
            elif missing:
                what = f"the column headed '{layout.heading(column)}' holds numbers, but it is not clear of what"
                remedy = "Head the counts `count`, or say which column is which with `columns` on the source."
                layout.faults.add(layout.sheet.at(layout.outline.body - 1), what, remedy)
        layout.counts = usable
    if layout.outline.is_tidy and not has_components:
        layout.unused += [
            layout.heading(column) or f"column {column + 1}" for column in meanings if column not in layout.counts
        ]
    if not layout.counts:
        raise InputError.at(
            layout.sheet.where,
            "it has no column of counts",
            "Head the counts `count`, or name their column with `columns`.",
        )


def choose_kind(layout: Layout, options: ReadOptions, titled: str | None) -> None:
    """Keep the columns of the kind asked for. In-moves and out-moves are both flows."""
    kinds = {column: meaning.get("component", titled) for column, meaning in layout.counts.items()}
    kinds = {column: "flows" if kind in ("in", "out") else kind for column, kind in kinds.items()}
    offered = [kind for kind in dict.fromkeys(kinds.values()) if kind]
    layout.kind = options.kind or next(iter(offered), None)
    if offered and layout.kind not in offered and not (layout.outline.is_tidy and len(kinds) == 1):
        raise InputError.at(
            layout.sheet.where, f"it holds {listing(offered)}, not {layout.kind}", "Correct the `kind`."
        )
    if len(offered) > 1:
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if kinds[column] == layout.kind}
        if options.kind is None:
            layout.notes.append(
                Note("kind", f"Read as {layout.kind}. With --kind it also gives {listing(offered[1:])}.")
            )
    years = {meaning["year"] for meaning in layout.counts.values() if "year" in meaning}
    for meaning in layout.counts.values():
        if (side := meaning.pop("component", None)) in ("in", "out"):
            meaning["side"] = "destination" if side == "in" else "origin"
    if years:
        layout.counts = {column: meaning for column, meaning in layout.counts.items() if "year" in meaning}
