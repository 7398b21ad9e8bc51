"""The option `where`: keep the rows that have the labels named."""

import json
import re
from functools import partial

import numpy as np

from ravenstein.arrays import Bools
from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import label_role, suggested_role
from ravenstein.readers.meaning.spellings import is_total, parse_sex
from ravenstein.readers.options import LABEL_COLUMNS, ReadOptions, Wanted

# The key that chooses among the columns of counts, by what is written above them.
ACROSS = "heading"


def quoted(text: str) -> str:
    """As a study file needs it."""
    return json.dumps(text, ensure_ascii=False)


def offer_where(heading: str, label: str) -> str:
    """How to ask for a label, in a study file and on the command line."""
    return f"`where: {{{quoted(heading)}: {quoted(label)}}}` on the source, or --where {quoted(f'{heading}={label}')}"


def same_label(one: str, other: str) -> bool:
    """Signs matter, since '%' is a label and '5+' is not '5'."""
    return one.casefold().split() == other.casefold().split()


def _is_named(label: str, cell: str) -> bool:
    """'Total' names a total however the file spells it."""
    return same_label(label, cell) or (
        label == "Total" and (is_total(cell) or (len(cell) > 1 and parse_sex(cell) == TOTAL))
    )


def keep_wanted_rows(layout: Layout, options: ReadOptions) -> None:
    for heading, wanted in options.where.items():
        if fold(heading) != ACROSS or _columns_headed(layout, heading):
            layout.keep_rows(_wanted_rows(layout, heading, wanted))


def _columns_headed(layout: Layout, heading: str) -> list[int]:
    """The column of that name, and those of its codes and labels."""
    pattern = re.compile(rf"{re.escape(fold(heading))}( code| label| name)?")
    names = {column: [layout.heading(column), *layout.heading_cells(column)] for column in range(layout.body.shape[1])}
    return [column for column, cells in names.items() if any(pattern.fullmatch(fold(cell)) for cell in cells)]


def _wanted_rows(layout: Layout, heading: str, wanted: Wanted) -> Bools:
    columns = _columns_headed(layout, heading) or _columns_of_role(layout, heading)
    if not columns:
        headings = list(filter(None, map(layout.heading, range(layout.body.shape[1]))))
        remedy = f"{suggestion(heading, headings)}Its columns are: {listing(headings, 20)}."
        raise InputError.at(layout.sheet.where, f"`where` names '{heading}', which it lacks", remedy)
    codes = np.column_stack([layout.filled_down(column) for column in columns])
    is_named = np.zeros(len(codes), dtype=bool)
    for label in wanted.labels:
        has_label = layout.sheet.says(codes, partial(_is_named, label)).any(axis=1)
        if not has_label.any():
            labels = [text for column in reversed(columns) for text in layout.contents(column)]
            remedy = f"{suggestion(label, labels)}It has: {listing(labels, 20)}."
            raise InputError.at(layout.sheet.where, f"no row has '{label}' under '{heading}'", remedy)
        is_named |= has_label
    return ~is_named if wanted.is_excluded else is_named


def _columns_of_role(layout: Layout, role: str) -> list[int]:
    """'zone' names the column of zones, whatever its heading, and 'column 2' one that has none."""
    columns = range(layout.body.shape[1])
    names = {column: (label_role(layout.heading(column)), suggested_role(layout.heading(column))) for column in columns}
    found = [column for column in columns if fold(role) in (*names[column], f"column {column + 1}")]
    return found or (list(range(layout.outline.stub_width)) if role in LABEL_COLUMNS else [])


def is_asked_for(layout: Layout, column: int, options: ReadOptions) -> bool:
    """Whether `where` lists labels to keep in this column."""
    return any(
        column in (_columns_headed(layout, heading) or _columns_of_role(layout, heading)) and not wanted.is_excluded
        for heading, wanted in options.where.items()
    )
