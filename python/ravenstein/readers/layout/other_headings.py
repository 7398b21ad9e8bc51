"""Rows of headings that divide the counts and are no dimension of ours. `dividers` has the rules."""

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.layout.dividers import may_take_total, must_choose, took_total, total_among
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.layout.wanted_rows import ACROSS, same_label
from ravenstein.readers.meaning.headings import Meaning, count_meaning, partial_meaning
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.options import Note, ReadOptions

# For each column of numbers, the heading over it in one row.
Spanned = dict[int, str]


def is_of_other_things(headings: Spanned) -> bool:
    """Whether most of a row is not understood, and the rest is totals or rates."""
    meanings = [count_meaning(heading) for heading in set(headings.values()) if heading]
    # 'Other' alone is no ethnic group.
    if sum("ethnicity" in (meaning or {}) for meaning in meanings) == 1:
        meanings = [None if "ethnicity" in (meaning or {}) else meaning for meaning in meanings]
    understood = [meaning for meaning in meanings if meaning]
    is_mostly_unknown = 2 * meanings.count(None) >= len(meanings) > 0
    return is_mostly_unknown and all(meaning.keys() & {"total", "skip"} for meaning in understood)


def split_other(heading: str) -> tuple[Meaning, str]:
    """What a heading in such a row says of our dimensions, and its label for the other thing."""
    meaning = count_meaning(heading)
    if meaning is None and ";" in heading:
        # 'Sex: Males; Tenure: Owned'
        pieces = {piece: count_meaning(piece) for piece in heading.split(";")}
        known = {key: label for said in pieces.values() for key, label in (said or {}).items()}
        return known, "; ".join(piece.split(":", 1)[-1].strip() for piece, said in pieces.items() if said is None)
    if meaning is None:
        return partial_meaning(heading)
    if is_total(heading) or "ethnicity" in meaning:
        return {}, heading
    return {key: label for key, label in meaning.items() if key != "total"}, "Total" if "total" in meaning else ""


def keep_wanted_columns(
    layout: Layout, rows: list[Spanned], meanings: dict[int, Meaning], options: ReadOptions
) -> None:
    """The option `where`, for the headings over the counts."""
    wanted = options.where.get(ACROSS)
    if wanted is None:
        return
    labels = {
        column: {text for row in rows for text in (row[column], split_other(row[column])[1])} for column in meanings
    }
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
    total = total_among(members) if may_take_total(options) else None
    if ACROSS in options.where and not options.where[ACROSS].is_excluded:
        layout.adds_up = True
    elif total and {cell for column, cell in counted.items() if labels[column] == total} == cells:
        layout.notes.append(Note("total_taken", took_total(ACROSS, members, total), is_warning=True))
        for column in [column for column in counted if labels[column] != total]:
            del meanings[column]
    else:
        what, remedy = must_choose(ACROSS, members)
        if layout.has_area_column:
            remedy += " If they are the areas of a matrix, set `rows: origin` or `rows: destination`."
        layout.faults.add(layout.sheet.at(layout.outline.body - 1), what, remedy)
